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
    public static Plan Of(Derived made) => new([made.Shape?.Fingerprint, made.Op, made.Faces], () => made);

    public string Hash =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', Inputs))))[..32];
}

/// <param name="Shape">Null if nothing is left of it.</param>
/// <param name="Faces">The names of its faces, by number.</param>
/// <param name="Op">Null leaves the feature its own.</param>
internal sealed record Derived(Shape? Shape, Sequence<string> Faces, BooleanOp? Op)
{
    /// <summary>Faces that get one name get one number.</summary>
    public static Derived Of(Shape? shape, Func<int, string> nameOf, BooleanOp? op = null)
    {
        var numbers = shape?.FaceNumbers ?? [];
        string[] names = [.. numbers.Select(nameOf).Distinct().Order(StringComparer.Ordinal)];
        return new Derived(
            shape?.Renumbered(face => Array.BinarySearch(names, nameOf(face), StringComparer.Ordinal)),
            [.. names],
            op
        );
    }
}

/// <summary>A feature cannot be built as the design stands. The message is the reason, as a clause.</summary>
/// <param name="isWaiting">Whether that is only because another feature is cancelled or has failed.</param>
internal sealed class FeatureFailure(string message, bool isWaiting = false) : Exception(message)
{
    public bool IsWaiting => isWaiting;
}
