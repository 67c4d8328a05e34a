using System.Security.Cryptography;
using System.Text;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// What stored projections are sealed with. With no secret, a seal shows damage and mix-ups. With one, which the
/// database never sees, it also shows what someone who can write to the database has made up.
/// </summary>
internal sealed class SealKey
{
    public const string Variable = "FH_SEAL_KEY";

    private const int FewestCharacters = 16;

    private readonly byte[]? secret;

    private SealKey(byte[]? secret) => this.secret = secret;

    public static SealKey None { get; } = new(null);

    public static SealKey FromEnvironment() => Of(Environment.GetEnvironmentVariable(Variable));

    public static SealKey Of(string? secret) =>
        secret switch
        {
            null or "" => None,
            { Length: >= FewestCharacters } => new SealKey(Encoding.UTF8.GetBytes(secret)),
            _ => throw new InvalidInputException($"{Variable} must have at least {FewestCharacters} characters"),
        };

    /// <param name="meaning">What the content is meant to be, so that it cannot stand in for anything else.</param>
    public string SealOf(string meaning, byte[] content)
    {
        var key = Encoding.UTF8.GetBytes(meaning);
        if (secret is not null)
            key = HMACSHA256.HashData(secret, key);
        return Convert.ToHexStringLower(HMACSHA256.HashData(key, content));
    }
}
