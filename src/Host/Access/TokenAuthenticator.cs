using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Host.Access;

internal sealed class UnknownCallerException(string message) : RefusalException(message);

/// <summary>Says whose a bearer token is.</summary>
internal interface IAuthenticator
{
    /// <exception cref="UnknownCallerException">It is nobody's now.</exception>
    Task<Caller> IdentifyAsync(string token, CancellationToken cancellation);
}

/// <summary>
/// Signs in the user who started a host. It is never stored, so it ends with the process, and it can make no other
/// token.
/// </summary>
internal sealed class LocalToken(string user)
{
    public string Text { get; } = $"local_{RandomNumberGenerator.GetHexString(40, lowercase: true)}";

    public Caller? Identify(string token) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token), Encoding.UTF8.GetBytes(Text))
            ? new Caller(user, [new Grant(Role.Editor)]) { IsLocal = true }
            : null;
}

/// <summary>
/// Admits the tokens that <c>fh token create</c> makes, and the host's own. Each check asks the database, so checks
/// queue: a token that has passed before has a queue of its own, and all others share one. A flood of guesses thus
/// takes two connections at most, does not delay those who are at work, and turns nobody away.
/// </summary>
internal sealed class TokenAuthenticator(Database database, LocalToken? local) : IAuthenticator
{
    private const string Unproven = "";
    private const int MostRemembered = 100_000;

    private readonly KeyedQueue<string> checks = new(places: 2);

    // The hashes of tokens that have passed. This only chooses a queue, and admits nobody.
    private readonly ConcurrentDictionary<string, bool> proven = [];

    public async Task<Caller> IdentifyAsync(string token, CancellationToken cancellation)
    {
        if (local?.Identify(token) is { } owner)
            return owner;
        var hash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(token)));
        var isProven = proven.ContainsKey(hash);
        using var place = await checks.TryEnterAsync(isProven ? hash : Unproven, cancellation);
        if (await AccessToken.IdentifyAsync(database, token, cancellation) is not { } caller)
        {
            proven.TryRemove(hash, out _);
            throw new UnknownCallerException("the token is unknown or has been revoked");
        }

        if (!isProven && proven.Count >= MostRemembered)
            proven.Clear();
        proven[hash] = true;
        return caller;
    }
}
