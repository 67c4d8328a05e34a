using System.Security.Cryptography;
using System.Text;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Projections.Access;

/// <summary>What is stored of a token, whose text is <c>fh_ID_SECRET</c>.</summary>
/// <param name="Hash">
/// SHA-256 of that text. The secret is 256 random bits, so the hash need be neither salted nor slow.
/// </param>
internal sealed record AccessToken(
    string Id,
    string Hash,
    string User,
    Sequence<Grant> Grants,
    DateTimeOffset Created,
    DateTimeOffset? Revoked = null
)
{
    public static (AccessToken Stored, string Text) Make(string user, IEnumerable<Grant> grants, DateTimeOffset now)
    {
        var id = RandomNumberGenerator.GetHexString(12, lowercase: true);
        var text = $"fh_{id}_{RandomNumberGenerator.GetHexString(64, lowercase: true)}";
        return (new AccessToken(id, HashOf(text), user, [.. grants], now), text);
    }

    /// <summary>
    /// Null unless it is a token that stands. Nothing is cached, so a revocation holds on all hosts at once.
    /// </summary>
    public static async Task<Caller?> IdentifyAsync(Database database, string text, CancellationToken cancellation)
    {
        if (text.Split('_') is not ["fh", var id, _] || !id.All(char.IsAsciiHexDigit))
            return null;
        await using var session = database.Store.QuerySession();
        return
            await session.LoadAsync<AccessToken>(id, cancellation) is { Revoked: null } token
            && CryptographicOperations.FixedTimeEquals(
                Encoding.ASCII.GetBytes(token.Hash),
                Encoding.ASCII.GetBytes(HashOf(text))
            )
            ? new Caller(token.User, token.Grants)
            : null;
    }

    private static string HashOf(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
