using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;

namespace FeatureHistory.Host.Cli;

/// <summary>
/// Performs operations through an <c>fh serve</c>. Files are read here, so a <c>.scad</c> works, and go there as design
/// files.
/// </summary>
internal sealed class RemoteServer(string url, string? token, IReporter reporter)
{
    private const int MostTries = 6;

    /// <summary>Before the second try. It doubles for each further one.</summary>
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.25);

    private readonly Uri root =
        Uri.TryCreate(url.TrimEnd('/'), UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw new InvalidInputException($"the server must be a URL such as https://example.org, not '{url}'");

    public async Task<Answer> PerformAsync(
        Operation operation,
        Call call,
        bool needsText,
        CancellationToken cancellation,
        byte[]? body = null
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
        if (operation.Cost == Cost.Change)
            headers.Add("Idempotency-Key", $"{Guid.NewGuid():N}");
        return await SendUntilAnsweredAsync(client, operation, new RemoteRequest(operation, call, body), cancellation);
    }

    private async Task<Answer> SendUntilAnsweredAsync(
        HttpClient client,
        Operation operation,
        RemoteRequest request,
        CancellationToken cancellation
    )
    {
        var isRead = operation.Method == "GET" || operation.Role == Role.Viewer;
        var isRepeatable = isRead || operation.Cost == Cost.Change;
        var mayHaveRun = false;
        var pause = FirstPause;
        for (var tries = 1; ; tries++)
        {
            var (answer, failure, cause) = await TryAsync(client, request, cancellation);
            if (answer is not null)
                return answer;
            mayHaveRun |= failure == Failure.Lost;
            var isWorthRepeating = failure switch
            {
                Failure.Busy => true,
                Failure.Lost => isRepeatable,
                Failure.Unreachable => mayHaveRun,
                _ => false,
            };
            if (!isWorthRepeating || tries == MostTries)
            {
                // A server that has looked at a repeated change and refuses it has not made it before.
                var isInDoubt = mayHaveRun && !isRead && failure != Failure.Refused;
                throw isInDoubt ? new IOException($"{cause!.Message}; {operation.HowToFindOut}") : cause!;
            }

            await Task.Delay(pause, cancellation);
            pause *= 2;
        }
    }

    private async Task<Attempt> TryAsync(HttpClient client, RemoteRequest request, CancellationToken cancellation)
    {
        try
        {
            using var message = request.MessageTo(root);
            using var response = await client.SendAsync(message, cancellation);
            return Read(response.StatusCode, await response.Content.ReadAsStringAsync(cancellation));
        }
        catch (HttpRequestException fault)
        {
            var wasNotSent =
                fault.HttpRequestError
                is HttpRequestError.ConnectionError
                    or HttpRequestError.NameResolutionError
                    or HttpRequestError.SecureConnectionError;
            var cause = new IOException($"the server {root} did not answer: {fault.Message}");
            return new Attempt(null, wasNotSent ? Failure.Unreachable : Failure.Lost, cause);
        }
    }

    // It goes by the content, since a proxy may have changed its type.
    private Attempt Read(HttpStatusCode status, string body)
    {
        var json = Parse(body);
        if (status == HttpStatusCode.OK && json?["json"] is JsonObject)
        {
            foreach (var warning in json["warnings"]?.AsArray() ?? [])
                reporter.Warn($"{warning}");
            return new Attempt(RenderedAnswer.Unpack(json));
        }

        var detail = json?["detail"]?.ToString();
        var cause = detail ?? $"{root} answered {(int)status}, and not as fh serve does";
        return (int)status switch
        {
            400 when detail is not null => new Attempt(null, Failure.Refused, new InvalidInputException(cause)),
            404 when detail is not null => new Attempt(null, Failure.Refused, new NotFoundException(cause)),
            409 or 412 or 422 when detail is not null => new Attempt(
                null,
                Failure.Refused,
                new ConflictException(cause)
            ),
            429 => new Attempt(null, Failure.Busy, new IOException(cause)),
            500 when detail is not null => new Attempt(null, Failure.TurnedAway, new IOException(cause)),
            200 or >= 500 => new Attempt(null, Failure.Lost, new IOException(cause)),
            _ => new Attempt(null, Failure.TurnedAway, new IOException(cause)),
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

    /// <summary>One try: its answer, or else why there is none.</summary>
    private sealed record Attempt(Answer? Answer, Failure? Failure = null, Exception? Cause = null);

    private enum Failure
    {
        /// <summary>Nothing was sent.</summary>
        Unreachable,

        /// <summary>
        /// It would fare no better again, but that says nothing of earlier tries. Its token may have ended, say.
        /// </summary>
        TurnedAway,

        /// <summary>It was not let in now, but may be later.</summary>
        Busy,

        /// <summary>It may have been carried out. The connection broke, or the server or a proxy failed.</summary>
        Lost,

        /// <summary>The server looked at it, and stored nothing.</summary>
        Refused,
    }
}
