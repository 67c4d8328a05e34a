using System.Globalization;
using System.Text.RegularExpressions;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// A branch that holds the revisions which a pull has taken off the end of another, to make room for a server's. Their
/// links must stay as they are, so no revision can open it, and its stored name says where it starts:
/// <c>main@120-9f2c41d0</c> goes on from the 120th event of <c>main</c>.
/// </summary>
internal sealed partial record Aside(string Original, long Version, string Mark)
{
    public string Branch => $"{Original}@{Version}-{Mark}";

    /// <param name="firstLink">Of its first revision.</param>
    public static Aside Of(string original, long version, string firstLink) => new(original, version, firstLink[..8]);

    /// <summary>Whether a branch is some other, or holds what was set aside from that.</summary>
    public static bool MayHold(string holder, string branch) =>
        holder == branch || (Parse(holder) is { } aside && MayHold(aside.Original, branch));

    /// <summary>Null for any other branch.</summary>
    public static Aside? Parse(string branch) =>
        Form().Match(branch) is { Success: true, Groups: var parts }
            ? new Aside(parts[1].Value, long.Parse(parts[2].Value, CultureInfo.InvariantCulture), parts[3].Value)
            : null;

    [GeneratedRegex(@"^(.+)@([0-9]{1,18})-([0-9a-f]{8})\z")]
    private static partial Regex Form();
}
