namespace FeatureHistory.Host.Access;

/// <param name="RoleClaim">Its values are read as grants, and any other is passed over.</param>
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
        if (Settings.Of("FH_OIDC_AUDIENCE") is not { } audience)
            throw new InvalidInputException("FH_OIDC_ISSUER needs FH_OIDC_AUDIENCE too");
        var settings = new OidcSettings(issuer, audience);
        return settings with
        {
            UserClaim = Settings.Of("FH_OIDC_USER_CLAIM") ?? settings.UserClaim,
            RoleClaim = Settings.Of("FH_OIDC_ROLE_CLAIM") ?? settings.RoleClaim,
        };
    }
}
