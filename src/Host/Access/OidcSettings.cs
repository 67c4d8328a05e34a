namespace FeatureHistory.Host.Access;

/// <summary>What the workbench is registered as at the issuer.</summary>
internal sealed record OidcClient(string Id, string? Secret = null, string Scope = "openid");

/// <param name="RoleClaim">Its values are read as grants, and any other is passed over.</param>
internal sealed record OidcSettings(
    string Issuer,
    string Audience,
    string UserClaim = "sub",
    string RoleClaim = "roles"
)
{
    /// <summary>Without it, people paste their tokens into the workbench.</summary>
    public OidcClient? Client { get; init; }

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
            Client = ClientFromEnvironment(),
        };
    }

    private static OidcClient? ClientFromEnvironment()
    {
        if (Settings.Of("FH_OIDC_CLIENT_ID") is not { } id)
            return null;
        var client = new OidcClient(id, Settings.Of("FH_OIDC_CLIENT_SECRET"));
        return client with { Scope = Settings.Of("FH_OIDC_SCOPE") ?? client.Scope };
    }
}
