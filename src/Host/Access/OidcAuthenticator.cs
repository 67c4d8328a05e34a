using System.Text.Json;
using FeatureHistory.Projections.Access;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace FeatureHistory.Host.Access;

/// <summary>Admits the JSON Web Tokens that an OpenID Connect issuer has signed for us.</summary>
internal sealed class OidcAuthenticator(OidcSettings settings, TimeProvider clock) : IAuthenticator, IDisposable
{
    private readonly JsonWebTokenHandler handler = new();
    private readonly IssuerKeys keys = new(settings.Issuer, clock);

    public async Task<Caller> IdentifyAsync(string token, CancellationToken cancellation)
    {
        var result = await ValidateAsync(token, await keys.GetAsync(cancellation));

        // The issuer may have signed it with a key that is newer than ours.
        if (result.Exception is SecurityTokenInvalidSignatureException)
            result = await ValidateAsync(token, await keys.RenewAsync(cancellation));
        if (!result.IsValid)
            throw new UnknownCallerException(Explain(result.Exception));

        var payload = Base64UrlEncoder.DecodeBytes(((JsonWebToken)result.SecurityToken).EncodedPayload);
        using var claims = JsonDocument.Parse(payload);
        if (ValuesAt(claims.RootElement, settings.UserClaim).FirstOrDefault() is not { } user)
            throw new UnknownCallerException($"the token lacks the claim '{settings.UserClaim}'");
        var grants = ValuesAt(claims.RootElement, settings.RoleClaim).Select(Grant.Parse).OfType<Grant>();
        return new Caller(user, [.. grants]);
    }

    public void Dispose() => keys.Dispose();

    // A dot leads into an object, but may also be part of a name, as in https://example.org/roles. A whole name wins.
    private static IEnumerable<string> ValuesAt(JsonElement claims, string path)
    {
        if (claims.ValueKind != JsonValueKind.Object)
            return [];
        if (claims.TryGetProperty(path, out var whole))
            return ValuesOf(whole);
        return claims
            .EnumerateObject()
            .Where(claim => path.StartsWith(claim.Name + ".", StringComparison.Ordinal))
            .SelectMany(claim => ValuesAt(claim.Value, path[(claim.Name.Length + 1)..]));
    }

    private static IEnumerable<string> ValuesOf(JsonElement claim) =>
        claim.ValueKind switch
        {
            JsonValueKind.Array => claim.EnumerateArray().SelectMany(ValuesOf),
            JsonValueKind.String or JsonValueKind.Number => [claim.ToString()],
            _ => [],
        };

    private Task<TokenValidationResult> ValidateAsync(string token, OpenIdConnectConfiguration issuer)
    {
        var rules = new TokenValidationParameters
        {
            ValidIssuer = issuer.Issuer,
            IssuerSigningKeys = issuer.SigningKeys,
            ValidAudience = settings.Audience,
            ClockSkew = TimeSpan.FromSeconds(30),
        };
        return handler.ValidateTokenAsync(token, rules);
    }

    private string Explain(Exception? fault) =>
        fault switch
        {
            SecurityTokenExpiredException => "the token has expired",
            SecurityTokenInvalidAudienceException => $"the token is not meant for '{settings.Audience}'",
            _ => $"the token is not one that {settings.Issuer} has signed",
        };
}
