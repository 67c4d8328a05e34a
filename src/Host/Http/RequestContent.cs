using System.Security.Cryptography;
using System.Text;
using FeatureHistory.Host.Operations;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace FeatureHistory.Host.Http;

/// <summary>
/// The parameters and the body of a request, whether it came as a query and a body or as a multipart form.
/// </summary>
/// <param name="Fields">The form's parameters, written as a query.</param>
internal sealed record RequestContent(HttpRequest Request, QueryString Fields, byte[] Body)
{
    private const int MostFields = 10_000;
    private const int MostBytesInFields = 4 << 20;

    /// <summary>Those of the query and of the form.</summary>
    public Dictionary<string, StringValues> Parameters { get; } = ParametersOf(Request, Fields);

    public static bool IsForm(HttpRequest request) =>
        request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true;

    /// <param name="takesBody">Without it, only a form is read.</param>
    public static async Task<RequestContent> ReadAsync(HttpRequest request, bool takesBody)
    {
        var cancellation = request.HttpContext.RequestAborted;
        if (!IsForm(request))
            return new RequestContent(
                request,
                default,
                takesBody ? await BytesOfAsync(request.Body, cancellation) : []
            );
        try
        {
            return await ReadFormAsync(request, cancellation);
        }
        catch (Exception fault) when (fault is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new InvalidInputException($"the body is not a whole multipart form: {fault.Message.Trim()}");
        }
    }

    /// <summary>
    /// Equal for two requests that ask the same. It is stored with an idempotency key, so it must never change.
    /// </summary>
    public string Fingerprint()
    {
        var line = $"{Request.Method} {Request.Path}{Request.QueryString.Add(Fields)}\n";
        byte[] asked = [.. Encoding.UTF8.GetBytes(line), .. SHA256.HashData(Body)];
        return Convert.ToHexStringLower(SHA256.HashData(asked))[..32];
    }

    private static Dictionary<string, StringValues> ParametersOf(HttpRequest request, QueryString fields)
    {
        var parameters = QueryHelpers.ParseQuery(request.QueryString.Add(fields).Value);
        if (IsForm(request))
            parameters.Remove(Addresses.FormMark);
        return parameters;
    }

    // The framework's own reader would put large parts into temporary files.
    private static async Task<RequestContent> ReadFormAsync(HttpRequest request, CancellationToken cancellation)
    {
        var boundary = HeaderUtilities.RemoveQuotes(request.GetTypedHeaders().ContentType?.Boundary ?? default).Value;
        if (string.IsNullOrEmpty(boundary) || boundary.Length > 70)
            throw new InvalidDataException("its Content-Type needs a boundary of up to 70 characters");
        var reader = new MultipartReader(boundary, request.Body);
        var fields = new List<KeyValuePair<string, string?>>();
        var bytesInFields = 0L;
        byte[]? body = null;
        while (await reader.ReadNextSectionAsync(cancellation) is { } section)
        {
            var name = HeaderUtilities.RemoveQuotes(section.GetContentDispositionHeader()?.Name ?? default).Value;
            if (string.IsNullOrEmpty(name))
                throw new InvalidDataException("a part has no name");
            var content = await BytesOfAsync(section.Body, cancellation);
            if (name == Addresses.BodyField)
            {
                if (body is not null)
                    throw new UsageException($"{name} is given twice");
                body = content;
                continue;
            }

            bytesInFields += name.Length + content.Length;
            if (fields.Count == MostFields || bytesInFields > MostBytesInFields)
                throw new InvalidInputException(
                    $"besides its {Addresses.BodyField}, a form may have {MostFields:N0} fields and {MostBytesInFields >> 20} MB"
                );
            if (!System.Text.Unicode.Utf8.IsValid(content))
                throw new InvalidInputException($"the field '{name}' is not UTF-8");
            fields.Add(new(name, Encoding.UTF8.GetString(content)));
        }

        return new RequestContent(request, fields.Count == 0 ? default : QueryString.Create(fields), body ?? []);
    }

    private static async Task<byte[]> BytesOfAsync(Stream stream, CancellationToken cancellation)
    {
        var bytes = new MemoryStream();
        await stream.CopyToAsync(bytes, cancellation);
        return bytes.ToArray();
    }
}
