using System.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace FeatureHistory.Host.Http;

/// <summary>One line for each request to the API, without its query.</summary>
internal sealed partial class RequestLog(RequestDelegate next, ILogger<RequestLog> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var start = Stopwatch.GetTimestamp();
        await next(context);
        if (context.Request.Path.StartsWithSegments("/health"))
            return;
        var user = Credentials.Of(context)?.Caller.User;

        // A flood from strangers must not fill the disk. The metrics count it.
        if (user is null && context.Response.StatusCode == StatusCodes.Status429TooManyRequests)
            return;
        var trace = Activity.Current?.TraceId.ToString();
        var milliseconds = Math.Round(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 1);
        Answered(
            context.Request.Method,
            context.Request.Path.Value,
            context.Response.StatusCode,
            user,
            milliseconds,
            trace
        );
    }

    [LoggerMessage(
        LogLevel.Information,
        "{Method} {Path} answered {Status} to {User} in {Milliseconds} ms, trace {Trace}"
    )]
    private partial void Answered(
        string method,
        string? path,
        int status,
        string? user,
        double milliseconds,
        string? trace
    );
}
