using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FeatureHistory.Features.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>
/// Performs operations through an <c>fh serve</c>. Files are read here, so a <c>.scad</c> works, and go there as design
/// files.
/// </summary>
internal sealed class RemoteServer(string url, string? token, IReporter reporter)
{
    private const int MostTries = 4;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly Uri root =
        Uri.TryCreate(url.TrimEnd('/'), UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw new InvalidInputException($"the server must be a URL such as https://example.org, not '{url}'");

    public async Task<Answer> PerformAsync(
        Operation operation,
        Call call,
        bool needsText,
        CancellationToken cancellation
    )
    {
        if (token is null || token.Any(c => c is <= ' ' or > '~'))
            throw new InvalidInputException("set FH_TOKEN to a token for the server");
        if (root is { Scheme: "http", IsLoopback: false })
            reporter.Warn("the server's URL is not https, so the token travels in the clear");
        using var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false })
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        var headers = client.DefaultRequestHeaders;
        headers.Authorization = new AuthenticationHeaderValue("Bearer", token);
        headers.Accept.ParseAdd(RenderedAnswer.MediaType + (needsText ? $"; width={new Terminal().Width}" : ""));

        // With its key, a change whose answer was lost can be sent again.
        var tries = operation.Schema == "Change" ? MostTries : 1;
        var doubt = "";
        if (tries > 1)
            headers.Add("Idempotency-Key", $"{Guid.NewGuid():N}");
        for (; ; await Task.Delay(Pause, cancellation))
        {
            try
            {
                using var request = RequestFor(operation, call);
                using var response = await client.SendAsync(request, cancellation);
                if (response.StatusCode != HttpStatusCode.ServiceUnavailable || --tries == 0)
                    return Read(response, await response.Content.ReadAsStringAsync(cancellation));
            }
            catch (HttpRequestException fault)
            {
                var wasSent =
                    fault.HttpRequestError
                    is not (HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError);
                if (wasSent && operation.Method != "GET")
                    doubt = "; fh log shows if it made the change";
                if (doubt is "" || --tries <= 0)
                    throw new IOException($"the server {root} did not answer: {fault.Message}{doubt}");
            }
        }
    }

    private HttpRequestMessage RequestFor(Operation operation, Call call)
    {
        var path = operation.Path;
        var query = new List<(string Name, string Value)>();
        foreach (var parameter in operation.Address)
        {
            if (!operation.IsInRoute(parameter))
                query.AddRange(call.All(parameter).Select(value => (parameter.Name, value)));
            else
                path = path.Replace($"{{{parameter.Name}}}", Segment(call[parameter]!));
        }

        var body = operation
            .Parameters.Where(parameter => parameter.ToBody is not null)
            .Select(call.Body)
            .FirstOrDefault()
            ?.ToString();
        if (operation.Parameters.Contains(FileOperations.Input))
        {
            body = DesignFile.Write(call.ReadOutline());
            if (call.ReadOutline().HasMadeUpIds)
                query.Add((FileOperations.Unnamed.Name, "true"));
        }

        if (call.FileName is { } file && !query.Exists(given => given.Name == Common.Format.Name))
            query.Add((Common.Format.Name, Path.GetExtension(file).TrimStart('.').ToLowerInvariant()));
        var pairs = string.Join('&', query.Select(given => $"{given.Name}={Uri.EscapeDataString(given.Value)}"));
        return new HttpRequestMessage(
            new HttpMethod(operation.Method),
            $"{root.AbsoluteUri.TrimEnd('/')}{path}?{pairs}"
        )
        {
            Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json"),
        };
    }

    // These would lead to another route.
    private static string Segment(string name) =>
        name is "" or "." or ".." || name.Contains('/')
            ? throw new InvalidInputException($"'{name}' cannot be a name on a server")
            : Uri.EscapeDataString(name);

    private RenderedAnswer Read(HttpResponseMessage response, string body)
    {
        var type = response.Content.Headers.ContentType?.MediaType;
        var json = Parse(body);
        if (json is not null && type == RenderedAnswer.MediaType)
        {
            foreach (var warning in json["warnings"]?.AsArray() ?? [])
                reporter.Warn($"{warning}");
            return RenderedAnswer.Unpack(json);
        }

        var cause = json?["detail"]?.ToString()
            ?? $"{root} answered {(int)response.StatusCode}, and not as fh serve does";
        throw response.StatusCode switch
        {
            HttpStatusCode.BadRequest => new InvalidInputException(cause),
            HttpStatusCode.NotFound => new NotFoundException(cause),
            _ => new ConflictException(cause),
        };
    }

    private static JsonObject? Parse(string body)
    {
        try
        {
            return JsonNode.Parse(body) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
