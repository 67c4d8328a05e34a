using FeatureHistory.Projections.Access;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace FeatureHistory.Host.Access;

/// <param name="RoleClaim">Its values are read as <see cref="Grant"/>s, and any other is passed over.</param>
internal sealed record OidcSettings(
    string Issuer,
    string Audience,
    string UserClaim = "sub",
    string RoleClaim = "roles"
)
{
    public static OidcSettings? FromEnvironment()
    {
        if (Settings.Of("FH_OIDC_ISSUER") is not { } issuer)
            return null;
        if (
            !Uri.TryCreate(issuer, UriKind.Absolute, out var uri)
            || uri is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true })
        )
            throw new InvalidInputException($"FH_OIDC_ISSUER must be an https URL, not '{issuer}'");
        var settings = new OidcSettings(
            issuer,
            Settings.Of("FH_OIDC_AUDIENCE")
                ?? throw new InvalidInputException("FH_OIDC_ISSUER needs FH_OIDC_AUDIENCE too")
        );
        return settings with
        {
            UserClaim = Settings.Of("FH_OIDC_USER_CLAIM") ?? settings.UserClaim,
            RoleClaim = Settings.Of("FH_OIDC_ROLE_CLAIM") ?? settings.RoleClaim,
        };
    }
}

internal sealed class IssuerException(string message) : RefusalException(message);

/// <summary>Admits the JSON Web Tokens that an OpenID Connect issuer has signed for us.</summary>
internal sealed class OidcAuthenticator(OidcSettings settings) : IAuthenticator
{
    private readonly JsonWebTokenHandler handler = new();

    private readonly ConfigurationManager<OpenIdConnectConfiguration> issuer = new(
        settings.Issuer.TrimEnd('/') + "/.well-known/openid-configuration",
        new OpenIdConnectConfigurationRetriever(),
        new HttpDocumentRetriever { RequireHttps = !new Uri(settings.Issuer).IsLoopback }
    );

    public async Task<Caller> IdentifyAsync(string token, CancellationToken cancellation)
    {
        try
        {
            await issuer.GetConfigurationAsync(cancellation);
        }
        catch (InvalidOperationException)
        {
            throw new IssuerException($"the keys of {settings.Issuer} cannot be fetched");
        }

        var result = await handler.ValidateTokenAsync(
            token,
            new TokenValidationParameters
            {
                ConfigurationManager = issuer,
                ValidAudience = settings.Audience,
                ClockSkew = TimeSpan.FromSeconds(30),
            }
        );
        if (!result.IsValid)
            throw new UnknownCallerException(
                result.Exception switch
                {
                    SecurityTokenExpiredException => "the token has expired",
                    SecurityTokenInvalidAudienceException => $"the token is not meant for '{settings.Audience}'",
                    _ => $"the token is not one that {settings.Issuer} has signed",
                }
            );

        var claims = result.ClaimsIdentity.Claims.ToLookup(claim => claim.Type, claim => claim.Value);
        return new Caller(
            claims[settings.UserClaim].FirstOrDefault()
                ?? throw new UnknownCallerException($"the token lacks the claim '{settings.UserClaim}'"),
            [.. claims[settings.RoleClaim].Select(Grant.Parse).OfType<Grant>()]
        );
    }
}
