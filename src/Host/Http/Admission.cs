using System.Security.Cryptography;
using System.Text;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Log;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace FeatureHistory.Host.Http;

internal sealed class UnknownCallerException(string message) : RefusalException(message);

internal sealed class ForbiddenException(string message) : RefusalException(message);

/// <summary>Says whose a bearer token is.</summary>
internal interface IGate
{
    /// <exception cref="UnknownCallerException">It is nobody's now.</exception>
    Task<Caller> IdentifyAsync(string token, CancellationToken cancellation);
}

/// <summary>
/// Signs in the user who started a host. It is never stored, so it ends with the process, and it can make no other token.
/// </summary>
internal sealed class LocalToken(string user)
{
    public string Text { get; } = $"local_{RandomNumberGenerator.GetHexString(40, lowercase: true)}";

    public Caller? Identify(string token) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token), Encoding.UTF8.GetBytes(Text))
            ? new Caller(user, [new Grant(Role.Editor)])
            : null;
}

/// <summary>Admits the tokens that <c>fh token create</c> makes, and the host's own.</summary>
internal sealed class TokenGate(Database database, LocalToken? local) : IGate
{
    public async Task<Caller> IdentifyAsync(string token, CancellationToken cancellation) =>
        local?.Identify(token)
        ?? await AccessToken.IdentifyAsync(database, token, cancellation)
        ?? throw new UnknownCallerException("the token is unknown or has been revoked");
}

/// <summary>The caller of a request that was let in.</summary>
/// <param name="Token">For a connection that lasts, to ask the gate again.</param>
internal sealed record Admitted(Caller Caller, string Token)
{
    public static Admitted? To(HttpContext context) => context.Items[typeof(Admitted)] as Admitted;

    /// <param name="design">Null asks for the role on all designs.</param>
    public void Require(Role role, string? design)
    {
        if (!Caller.Has(role, design))
            throw new ForbiddenException(
                $"{Caller.User} needs the role {Grant.NameOf(role)} on {(design is null ? "all designs" : $"'{design}'")}");
    }
}

/// <summary>Lets no request in without a token, unless its endpoint says that it needs none.</summary>
internal sealed class Admission(RequestDelegate next, IGate gate, RequestRate rate)
{
    public async Task InvokeAsync(HttpContext context)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.ContentSecurityPolicy = Viewing.WorkbenchFiles.Policy;
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is null)
        {
            var token = TokenOf(context.Request) ?? throw new UnknownCallerException("this needs the header 'Authorization: Bearer TOKEN'");
            context.Items[typeof(Admitted)] = new Admitted(await gate.IdentifyAsync(token, context.RequestAborted), token);
            rate.Count(Admitted.To(context)!.Caller.User);
        }

        await next(context);
    }

    // A browser can set no header on a WebSocket.
    private static string? TokenOf(HttpRequest request) =>
        $"{request.Headers.Authorization}".Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, var token]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? token
            : request.Path.StartsWithSegments(LiveHub.Path) ? request.Query["access_token"].FirstOrDefault() : null;
}
