using System.Security.Cryptography;
using System.Text;

namespace FeatureHistory.Features.Derivation;

/// <summary>What a derived feature has read, and the work that would make its primitive of that.</summary>
/// <param name="Inputs">
/// Things whose texts together determine the primitive. Their hash is stored, so a text that changes has every such
/// feature made again when it next wakes.
/// </param>
internal sealed record Plan(object?[] Inputs, Func<Derived> Build)
{
    /// <summary>For a primitive that costs no more to make than to read the inputs of.</summary>
    public static Plan Of(Derived made) =>
        new(
            [
                made.Shape?.Fingerprint,
                made.Op,
                made.Faces,
                .. FaceSurfaces.Write(made.Surfaces),
                .. made.Reach ?? [],
                .. made.Warnings,
                .. made.Frame is null ? [] : (string[])[Outcome.Write(made.Frame)],
            ],
            () => made
        );

    public string Hash =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', Inputs))))[..32];
}

/// <summary>A feature cannot be built as the design stands. The message is the reason, as a clause.</summary>
/// <param name="isWaiting">Whether that is only because another feature is cancelled or has failed.</param>
internal sealed class FeatureFailure(string message, bool isWaiting = false) : Exception(message)
{
    public bool IsWaiting => isWaiting;

    /// <summary>Runs some work whose bad input makes the feature fail.</summary>
    public static T OfInput<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException fault)
        {
            throw new FeatureFailure(fault.Message);
        }
    }
}
