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
internal sealed class TokenAuthenticator(Database database, LocalToken? local) : IAuthenticator
{
    public async Task<Caller> IdentifyAsync(string token, CancellationToken cancellation) =>
        local?.Identify(token)
        ?? await AccessToken.IdentifyAsync(database, token, cancellation)
        ?? throw new UnknownCallerException("the token is unknown or has been revoked");
}
