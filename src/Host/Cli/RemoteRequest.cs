using System.Text;
using FeatureHistory.Features.Files;
using FeatureHistory.Host.Operations;

namespace FeatureHistory.Host.Cli;

/// <summary>A call of an operation as HTTP has it. It is put together once, and may be sent several times.</summary>
internal sealed class RemoteRequest
{
    private readonly List<(string Name, string Value)> parameters = [];
    private readonly string method;
    private readonly string path;
    private readonly string? body;
    private readonly byte[]? bytes;

    /// <param name="bytes">A body that no parameter stands for.</param>
    public RemoteRequest(Operation operation, Call call, byte[]? bytes = null)
    {
        this.bytes = bytes;
        method = operation.Method;
        path = operation.Path;
        foreach (var parameter in operation.Address)
        {
            if (operation.IsInRoute(parameter))
                path = path.Replace($"{{{parameter.Name}}}", Segment(call[parameter]!));
            else
                parameters.AddRange(call.All(parameter).Select(value => (parameter.Name, value)));
        }

        if (Array.Find(operation.Parameters, parameter => parameter.ToBody is not null) is { } json)
            body = call.Body(json).ToString();
        if (operation.Parameters.Contains(FileOperations.Input))
        {
            // The file is read here, so the server gets only the body that was chosen.
            body = DesignFile.Write(call.ReadDesign());
            parameters.RemoveAll(given => given.Name == FileOperations.Body.Name);
            if (call.ReadDesign().HasMadeUpIds)
                parameters.Add((FileOperations.Unnamed.Name, "true"));
        }

        if (call.FileName is { } file && !parameters.Exists(given => given.Name == Common.Format.Name))
            parameters.Add((Common.Format.Name, Path.GetExtension(file).TrimStart('.').ToLowerInvariant()));
    }

    public HttpRequestMessage MessageTo(Uri root)
    {
        var address = root.AbsoluteUri.TrimEnd('/') + path;
        var query = string.Join('&', parameters.Select(given => $"{given.Name}={Uri.EscapeDataString(given.Value)}"));
        var content =
            body is not null ? new StringContent(body, Encoding.UTF8, "application/json")
            : bytes is not null ? new ByteArrayContent(bytes)
            : null;
        if (query.Length <= Addresses.LongestQuery)
            return new HttpRequestMessage(new HttpMethod(method), $"{address}?{query}") { Content = content };

        var form = new MultipartFormDataContent();
        foreach (var (name, value) in parameters)
            form.Add(new StringContent(value), name);
        if (content is not null)
            form.Add(content, Addresses.BodyField);
        var isRead = method == "GET";
        var message = new HttpRequestMessage(
            new HttpMethod(isRead ? "POST" : method),
            $"{address}?{Addresses.FormMark}"
        )
        {
            Content = form,
        };
        if (isRead)
            message.Headers.Add(Addresses.MethodHeader, method);
        return message;
    }

    // These are no names anywhere, and would lead to another route.
    private static string Segment(string name) =>
        name is "" or " ." or " .." || name.Contains('/')
            ? throw new InvalidInputException($"'{name}' cannot be a name on a server")
            : Addresses.SegmentOf(name);
}
