using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace FeatureHistory.Host.Access;

internal sealed class IssuerException(string message) : RefusalException(message);

/// <summary>
/// The keys that an OpenID Connect issuer publishes now. The library's own cache will not do: it answers with the old
/// keys while it fetches new ones, and falls back on keys that have been withdrawn.
/// </summary>
internal sealed class IssuerKeys(string issuer, TimeProvider clock) : IDisposable
{
    /// <summary>For so long, a withdrawn key may still be accepted.</summary>
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    /// <summary>For so long, the last keys serve while the issuer cannot be reached.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromHours(1);

    // However many forged tokens come, the issuer is not asked more often.
    private static readonly TimeSpan Spacing = TimeSpan.FromSeconds(1);

    private readonly HttpClient client = new() { Timeout = TimeSpan.FromSeconds(10) };
    private readonly SemaphoreSlim fetching = new(1);
    private readonly long born = clock.GetTimestamp();
    private volatile Attempt? last;

    private TimeSpan Now => clock.GetElapsedTime(born);

    /// <exception cref="IssuerException">There are none that can be trusted.</exception>
    public Task<OpenIdConnectConfiguration> GetAsync(CancellationToken cancellation)
    {
        var hasKeys = last?.KeysAt(Now) is not null;
        return AsOfAsync(hasKeys ? Now - Lifetime : Now, cancellation);
    }

    /// <summary>Those of a fetch that starts after this call, so with any key that has signed a token by now.</summary>
    public Task<OpenIdConnectConfiguration> RenewAsync(CancellationToken cancellation) => AsOfAsync(Now, cancellation);

    public void Dispose()
    {
        client.Dispose();
        fetching.Dispose();
    }

    private async Task<OpenIdConnectConfiguration> AsOfAsync(TimeSpan time, CancellationToken cancellation)
    {
        if (IsOlderThan(time))
        {
            await fetching.WaitAsync(cancellation);
            try
            {
                if (IsOlderThan(time))
                    last = await FetchAsync(cancellation);
            }
            finally
            {
                fetching.Release();
            }
        }

        return last!.KeysAt(Now) ?? throw new IssuerException($"the keys of {issuer} cannot be fetched");
    }

    private bool IsOlderThan(TimeSpan time) => last is not { } attempt || attempt.Started < time;

    private async Task<Attempt> FetchAsync(CancellationToken cancellation)
    {
        var pause = last?.Started + Spacing - Now;
        if (pause > TimeSpan.Zero)
            await Task.Delay(pause.Value, cancellation);
        var started = Now;
        var address = issuer.TrimEnd('/') + "/.well-known/openid-configuration";
        var documents = new HttpDocumentRetriever(client) { RequireHttps = !new Uri(issuer).IsLoopback };
        try
        {
            // Others wait for this too, so a caller who hangs up does not end it.
            var keys = await OpenIdConnectConfigurationRetriever.GetAsync(address, documents, CancellationToken.None);
            if (keys.JsonWebKeySet is not null)
                return new Attempt(started, keys, started);
        }
        catch (Exception fault) when (fault is IOException or ArgumentException or System.Text.Json.JsonException)
        {
            // The issuer is down, or something else answers in its place.
        }

        return new Attempt(started, last?.Keys, last?.Fetched ?? default);
    }

    /// <param name="Keys">After a failure, those of the last success.</param>
    private sealed record Attempt(TimeSpan Started, OpenIdConnectConfiguration? Keys, TimeSpan Fetched)
    {
        public OpenIdConnectConfiguration? KeysAt(TimeSpan time) => time - Fetched < Grace ? Keys : null;
    }
}
