using System.Security.Cryptography;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Access;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace FeatureHistory.Host.Tests.Http;

public class OidcTests(Postgres postgres) : ServerTest(postgres)
{
    private static readonly RsaSecurityKey First = new(RSA.Create(2048)) { KeyId = "first" };
    private static readonly RsaSecurityKey Second = new(RSA.Create(2048)) { KeyId = "second" };
    private static readonly RsaSecurityKey Namesake = new(Second.Rsa) { KeyId = First.KeyId };

    private readonly SkippingClock clock = new();
    private RsaSecurityKey[] published = [First];
    private string issuer;
    private string outage;
    private int fetches;

    [Fact]
    public async Task A_sign_in_that_cannot_work_says_why()
    {
        const string Route = "POST /api/workbench/sign-in";
        var settings = await StartIssuer();
        var plain = new Client(await Serve(settings), null);
        var client = new Client(await Serve(settings with { Client = new OidcClient("page") }), null);

        Assert.StartsWith("404 this host has no FH_OIDC_CLIENT_ID", (await plain.Send(Route, "{}")).Problem);
        Assert.StartsWith("400 the body must have a code", (await client.Send(Route, "[")).Problem);
        Assert.Equal(413, (await client.Send(Route, $"{{'refresh': '{new string('x', 40_000)}'}}")).Status);
        Assert.Equal(
            $"503 {issuer} publishes no https URL as its token_endpoint",
            (await client.Send(Route, "{'refresh': 'x'}")).Problem
        );
    }

    [Fact]
    public async Task With_an_issuer_its_tokens_count_and_no_others()
    {
        var settings = await StartIssuer();
        await Import(Base);
        var client = await Join(await Serve(settings), "admin");
        var roles = $"'roles': ['staff', 'editor:{Name}']";

        Assert.Equal(401, (await client.Send("GET /api/me")).Status);
        Assert.Equal("200 ", (await As(Token(First, roles)).Send($"POST {Api}/features/base/cancel")).Problem);
        Assert.Equal("second", (await Send(new ReadLog(Name)))[^1].Author);
        Assert.Equal(403, (await As(Token(First, roles)).Send("GET /api/designs/other")).Status);
        Assert.Equal("401 the token has expired", (await As(Token(First, minutes: -5)).Send("GET /api/me")).Problem);
        string[] wrong =
        [
            Token(Namesake),
            Token(null),
            Token(First, $"'iss': '{issuer}/x'"),
            Token(First, "'aud': 'x'"),
        ];
        foreach (var token in wrong)
            Assert.Equal(401, (await As(token).Send("GET /api/me")).Status);

        Client As(string token) => client with { Token = token };
    }

    [Theory]
    [InlineData("realm_access.roles", "'realm_access': {'roles': ['staff', 'editor']}", "editor")]
    [InlineData("resource_access.fh.app.roles", "'resource_access': {'fh.app': {'roles': 'admin:a'}}", "admin:a")]
    [InlineData("https://example.org/roles", "'https://example.org/roles': ['viewer']", "viewer")]
    [InlineData("a.b", "'a.b': 'viewer', 'a': {'b': 'admin'}", "viewer")]
    [InlineData("realm_access.roles", "'realm_access': 'admin', 'roles': 'admin'", "")]
    public async Task A_claim_may_be_nested_or_have_dots_in_its_name(string claim, string claims, string roles)
    {
        var settings = await StartIssuer() with { RoleClaim = claim, UserClaim = "profile.number" };
        using var authenticator = new OidcAuthenticator(settings, clock);

        var caller = await authenticator.IdentifyAsync(Token(First, claims + ", 'profile': {'number': 17}"), default);

        Assert.Equal(("17", roles), (caller.User, string.Join(' ', caller.Grants)));
    }

    [Fact]
    public async Task A_new_key_counts_from_its_first_token_and_a_withdrawn_one_ends()
    {
        using var authenticator = new OidcAuthenticator(await StartIssuer(), clock);
        Assert.True(await Accepts(authenticator, First));

        published = [First, Second];
        Assert.True(await Accepts(authenticator, Second));
        published = [Second];
        clock.Skip(IssuerKeys.Lifetime);
        Assert.Equal((false, true), (await Accepts(authenticator, First), await Accepts(authenticator, Second)));

        published = [Namesake];
        Assert.Equal((true, false), (await Accepts(authenticator, Namesake), await Accepts(authenticator, First)));
    }

    [Fact]
    public async Task Forged_tokens_that_come_together_share_a_fetch()
    {
        using var authenticator = new OidcAuthenticator(await StartIssuer(), clock);
        Assert.True(await Accepts(authenticator, First));
        var forged = Token(Second);

        var checks = Enumerable.Range(0, 30).Select(_ => authenticator.IdentifyAsync(forged, default)).ToList();

        foreach (var check in checks)
            await Assert.ThrowsAsync<UnknownCallerException>(() => check);
        Assert.InRange(fetches, 2, 10);
    }

    [Theory]
    [InlineData("")]
    [InlineData("<html>")]
    [InlineData("{}")]
    public async Task The_last_keys_serve_for_an_hour_while_the_issuer_is_down(string page)
    {
        using var authenticator = new OidcAuthenticator(await StartIssuer(), clock);
        Assert.True(await Accepts(authenticator, First));
        outage = page;

        clock.Skip(IssuerKeys.Lifetime);
        Assert.True(await Accepts(authenticator, First));
        clock.Skip(IssuerKeys.Grace);
        await Assert.ThrowsAsync<IssuerException>(() => Accepts(authenticator, First));
        outage = null;
        Assert.True(await Accepts(authenticator, First));
    }

    private static object Describe(RsaSecurityKey key)
    {
        var open = key.Rsa.ExportParameters(includePrivateParameters: false);
        return new
        {
            kty = "RSA",
            kid = key.KeyId,
            n = Base64UrlEncoder.Encode(open.Modulus),
            e = Base64UrlEncoder.Encode(open.Exponent),
        };
    }

    private async Task<bool> Accepts(OidcAuthenticator authenticator, RsaSecurityKey key)
    {
        clock.Skip(TimeSpan.FromSeconds(2));
        try
        {
            return (await authenticator.IdentifyAsync(Token(key), default)).User == "second";
        }
        catch (UnknownCallerException)
        {
            return false;
        }
    }

    private string Token(RsaSecurityKey key, string claims = "", int minutes = 5)
    {
        var payload = JsonNode.Parse($"{{{claims.Replace('\'', '"')}}}");
        payload["iss"] ??= issuer;
        payload["aud"] ??= "fh";
        payload["sub"] = "second";
        payload["exp"] = DateTimeOffset.UtcNow.AddMinutes(minutes).ToUnixTimeSeconds();
        var handler = new JsonWebTokenHandler();
        return key is null
            ? handler.CreateToken(payload.ToJsonString())
            : handler.CreateToken(payload.ToJsonString(), new SigningCredentials(key, SecurityAlgorithms.RsaSha256));
    }

    private async Task<OidcSettings> StartIssuer()
    {
        issuer = await StartServer(context =>
        {
            if (outage is not null)
            {
                context.Response.StatusCode = outage == "" ? 502 : 200;
                return context.Response.WriteAsync(outage);
            }

            if (context.Request.Path != "/keys")
                return context.Response.WriteAsJsonAsync(new { issuer, jwks_uri = issuer + "/keys" });
            Interlocked.Increment(ref fetches);
            return context.Response.WriteAsJsonAsync(new { keys = published.Select(Describe) });
        });
        return new OidcSettings(issuer, "fh");
    }

    private sealed class SkippingClock : TimeProvider
    {
        private long skipped;

        public void Skip(TimeSpan time) => skipped += (long)(time.TotalSeconds * TimestampFrequency);

        public override long GetTimestamp() => base.GetTimestamp() + skipped;
    }
}
