using System.Text.Json;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Access;
using FeatureHistory.Host.Output;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace FeatureHistory.Host.Http;

/// <summary>How the workbench gets a token from the issuer, by an authorization code with PKCE. They need no token.</summary>
/// <param name="issuer">Null if this host has no client at an issuer.</param>
internal sealed class SignInRoutes(IAuthenticator authenticator, RequestRate rate, IssuerSignIn? issuer = null)
{
    private const string Path = "/api/workbench/sign-in";
    private const int LongestBody = 32 << 10;

    public void Map(WebApplication app)
    {
        app.MapGet(Path, DescribeAsync).AllowAnonymous();
        app.MapPost(Path, RedeemAsync).AllowAnonymous();
    }

    private static async Task<Dictionary<string, string>> GrantInAsync(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = LongestBody;
        return await ReadAsync() switch
        {
            { Refresh: { } token } => new() { ["grant_type"] = "refresh_token", ["refresh_token"] = token },
            { Code: { } code, Verifier: { } verifier, Redirect: { } redirect } => new()
            {
                ["grant_type"] = "authorization_code",
                ["code"] = code,
                ["code_verifier"] = verifier,
                ["redirect_uri"] = redirect,
            },
            _ => throw new InvalidInputException("the body must have a code, a verifier and a redirect, or a refresh"),
        };

        async Task<SignInProof?> ReadAsync()
        {
            try
            {
                var body = context.Request.Body;
                return await JsonSerializer.DeserializeAsync<SignInProof>(
                    body,
                    JsonSerializerOptions.Web,
                    context.RequestAborted
                );
            }
            catch (JsonException)
            {
                return null;
            }
        }
    }

    private async Task DescribeAsync(HttpContext context)
    {
        var json = new JsonObject();
        if (issuer is not null)
        {
            var portal = await issuer.PortalAsync(context.RequestAborted);
            json.With(("portal", portal.AbsoluteUri), ("client", issuer.Client.Id), ("scope", issuer.Client.Scope));
        }

        await context.Response.WriteAsJsonAsync(json);
    }

    private async Task RedeemAsync(HttpContext context)
    {
        rate.CountStranger(context.Connection.RemoteIpAddress);
        if (issuer is null)
            throw new NotFoundException("this host has no FH_OIDC_CLIENT_ID, so it signs nobody in");
        var tokens = await issuer.RedeemAsync(await GrantInAsync(context), context.RequestAborted);
        await authenticator.IdentifyAsync(tokens.Access!, context.RequestAborted);
        context.Response.Headers.CacheControl = "no-store";
        await context.Response.WriteAsJsonAsync(
            new JsonObject().With(("token", tokens.Access), ("refresh", tokens.Refresh), ("seconds", tokens.Seconds))
        );
    }

    private sealed record SignInProof(string? Code, string? Verifier, string? Redirect, string? Refresh);
}
