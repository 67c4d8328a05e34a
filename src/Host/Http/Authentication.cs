using FeatureHistory.Host.Access;
using FeatureHistory.Projections.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace FeatureHistory.Host.Http;

internal sealed class ForbiddenException(string message) : RefusalException(message);

/// <summary>The caller of a request that was let in.</summary>
/// <param name="Token">For a connection that lasts, to check the token again.</param>
internal sealed record Credentials(Caller Caller, string Token)
{
    public static Credentials? Of(HttpContext context) => context.Items[typeof(Credentials)] as Credentials;

    /// <param name="design">Null asks for the role on all designs.</param>
    public void Require(Role role, string? design)
    {
        if (!Caller.Has(role, design))
            throw new ForbiddenException(
                $"{Caller.User} needs the role {Grant.NameOf(role)} on {(design is null ? "all designs" : $"'{design}'")}"
            );
    }
}

/// <summary>Lets no request in without a token, unless its endpoint says that it needs none.</summary>
internal sealed class Authentication(RequestDelegate next, IAuthenticator authenticator, RequestRate rate)
{
    public async Task InvokeAsync(HttpContext context)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.ContentSecurityPolicy = Viewing.WorkbenchFiles.Policy;
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is null)
        {
            var credentials = await IdentifyAsync(context);
            context.Items[typeof(Credentials)] = credentials;
            rate.Count(credentials.Caller.User);
        }

        await next(context);
    }

    private static string? TokenOf(HttpRequest request)
    {
        var words = $"{request.Headers.Authorization}".Split(' ', 2, StringSplitOptions.TrimEntries);
        if (words is [var scheme, var token] && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
            return token;

        // A browser can set no header on a WebSocket.
        return request.Path.StartsWithSegments(LiveHub.Path) ? request.Query["access_token"].FirstOrDefault() : null;
    }

    private async Task<Credentials> IdentifyAsync(HttpContext context)
    {
        try
        {
            if (TokenOf(context.Request) is not { } token)
                throw new UnknownCallerException("this needs the header 'Authorization: Bearer TOKEN'");
            return new Credentials(await authenticator.IdentifyAsync(token, context.RequestAborted), token);
        }
        catch (UnknownCallerException)
        {
            rate.CountStranger(context.Connection.RemoteIpAddress);
            throw;
        }
    }
}
