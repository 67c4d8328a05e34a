using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FeatureHistory.Host.Access;

/// <summary>What an issuer's token endpoint answers.</summary>
internal sealed record IssuedTokens(
    [property: JsonPropertyName("access_token")] string? Access,
    [property: JsonPropertyName("refresh_token")] string? Refresh,
    [property: JsonPropertyName("expires_in")] long? Seconds,
    [property: JsonPropertyName("error")] string? Error,
    [property: JsonPropertyName("error_description")] string? Description
);

/// <summary>
/// Redeems the page's authorization codes and refresh tokens at the issuer. So the page connects to its own host alone,
/// and never sees a client's secret.
/// </summary>
internal sealed class IssuerSignIn(OidcSettings settings, OidcClient client, TimeProvider clock) : IDisposable
{
    private readonly IssuerKeys issuer = new(settings.Issuer, clock);

    private readonly HttpClient http = new(new SocketsHttpHandler { AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromSeconds(10),
        MaxResponseContentBufferSize = 1 << 20,
    };

    public OidcClient Client => client;

    /// <summary>Where a person goes to sign in.</summary>
    public async Task<Uri> PortalAsync(CancellationToken cancellation) =>
        Checked((await issuer.GetAsync(cancellation)).AuthorizationEndpoint, "authorization_endpoint");

    /// <param name="grant">The fields of the token request, but for those that say who the client is.</param>
    /// <exception cref="UnknownCallerException">The issuer has turned it down.</exception>
    public async Task<IssuedTokens> RedeemAsync(Dictionary<string, string> grant, CancellationToken cancellation)
    {
        var endpoint = Checked((await issuer.GetAsync(cancellation)).TokenEndpoint, "token_endpoint");
        using var request = new HttpRequestMessage(HttpMethod.Post, endpoint);
        request.Content = new FormUrlEncodedContent(grant.Append(new("client_id", client.Id)));
        if (client.Secret is { } secret)
        {
            var pair = Encoding.UTF8.GetBytes($"{Uri.EscapeDataString(client.Id)}:{Uri.EscapeDataString(secret)}");
            request.Headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(pair));
        }

        return await SendAsync(request, cancellation) switch
        {
            { Access: not null } tokens => tokens,
            { Error: { } error } refusal => throw new UnknownCallerException(
                $"the issuer has refused the sign-in: {refusal.Description ?? error}"
            ),
            _ => throw new IssuerException($"{settings.Issuer} does not answer with a token"),
        };
    }

    public void Dispose()
    {
        issuer.Dispose();
        http.Dispose();
    }

    private async Task<IssuedTokens?> SendAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        try
        {
            using var response = await http.SendAsync(request, cancellation);
            var hasFailed = (int)response.StatusCode >= 500;
            return hasFailed ? null : await response.Content.ReadFromJsonAsync<IssuedTokens>(cancellation);
        }
        catch (Exception fault)
            when (fault is HttpRequestException or JsonException or TaskCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            return null;
        }
    }

    private Uri Checked(string? address, string name) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri)
        && (
            uri.Scheme == "https"
            || (uri is { Scheme: "http", IsLoopback: true } && new Uri(settings.Issuer).IsLoopback)
        )
            ? uri
            : throw new IssuerException($"{settings.Issuer} publishes no https URL as its {name}");
}
