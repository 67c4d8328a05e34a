using System.Text.Json.Nodes;
using FeatureHistory.Features.Branching;
using FeatureHistory.Host.Access;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Log;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;

namespace FeatureHistory.Host.Http;

/// <summary>Turns whatever goes wrong into the problem details of RFC 9457.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> logger)
{
    /// <summary>A refusal's cause, as far as the caller may know it.</summary>
    public static string Explain(RefusalException refusal, Caller? caller)
    {
        var seesAll = caller?.Has(Role.Viewer, null) == true;
        return refusal is NoSuchDesignException missing && !seesAll ? missing.WithoutHint().Message : refusal.Message;
    }

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: (404 or 405) and var status })
                await WriteAsync(
                    context,
                    status,
                    $"there is no {context.Request.Method} {context.Request.Path}; see {OpenApiDocument.Path}"
                );
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            if (!context.Response.HasStarted)
                context.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            var (status, detail) = fault switch
            {
                RefusalException refusal => (StatusOf(refusal), Explain(refusal, Credentials.Of(context)?.Caller)),
                BadHttpRequestException bad => (bad.StatusCode, bad.Message),
                OutOfMemoryException => (503, "the host has not enough memory for this"),
                _ when DatabaseFault.Within(fault) is not null => (
                    503,
                    "the database failed; the log shows if a change was made, and one with an Idempotency-Key can be sent again"
                ),
                _ => (500, "internal error; the host's log has the cause"),
            };
            if (status >= 500)
                Failed(fault);
            await WriteAsync(context, status, detail, (fault as MergeConflictException)?.Conflicts);
        }
    }

    private static int StatusOf(RefusalException refusal) =>
        refusal switch
        {
            InvalidInputException or UsageException => 400,
            UnknownCallerException => 401,
            ForbiddenException => 403,
            NotFoundException => 404,
            ConflictException or MergeConflictException => 409,
            StaleException => 412,
            ReusedKeyException or ExhaustedException => 422,
            TooManyRequestsException => 429,
            IssuerException => 503,
            _ => 500,
        };

    private static Task WriteAsync(
        HttpContext context,
        int status,
        string detail,
        IReadOnlyList<Conflict>? conflicts = null
    )
    {
        context.Response.StatusCode = status;
        if (status == 401)
            context.Response.Headers.WWWAuthenticate = "Bearer";
        if (status == 429)
            context.Response.Headers.RetryAfter = "1";
        var problem = new JsonObject().With(
            ("type", "about:blank"),
            ("title", ReasonPhrases.GetReasonPhrase(status)),
            ("status", status),
            ("detail", detail),
            ("conflicts", conflicts is null ? null : new JsonArray([.. conflicts.Select(ConflictJson.Of)]))
        );
        return context.Response.WriteAsJsonAsync(problem, options: null, "application/problem+json");
    }

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private partial void Failed(Exception fault);
}
