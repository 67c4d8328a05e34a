using System.Globalization;
using System.Text.RegularExpressions;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>
/// One value that vouches for a whole design at one moment, such as <c>main@7/side@12/3/9f2c…</c>: the newest revision
/// of each branch, the number of tag events, and a hash of their links. It names what it covers because branches grow
/// side by side in no recorded order, so a bare hash could not be found again later.
/// </summary>
internal sealed partial record DesignHead(Sequence<(string Branch, int Revision)> Tips, int TagEvents, string Hash)
{
    public static DesignHead Of(
        IEnumerable<(string Branch, int Revision, string Link)> tips,
        int tagEvents,
        string tagChain
    )
    {
        var ordered = tips.OrderBy(tip => tip.Branch, StringComparer.Ordinal).ToList();
        var lines = ordered.Select(tip => $"{tip.Branch}@{tip.Revision} {tip.Link}").Append($"{tagEvents} {tagChain}");
        return new DesignHead([.. ordered.Select(tip => (tip.Branch, tip.Revision))], tagEvents, Chain.OfLines(lines));
    }

    /// <summary>Null unless it has that form.</summary>
    public static DesignHead? Parse(string text)
    {
        if (Form().Match(text) is not { Success: true, Groups: var parts })
            return null;
        var branches = parts["branch"].Captures.Select(capture => Uri.UnescapeDataString(capture.Value));
        var revisions = parts["revision"].Captures.Select(NumberIn);
        return new DesignHead(
            [.. branches.Zip(revisions)],
            NumberIn(parts["tags"]),
            parts["hash"].Value.ToLowerInvariant()
        );

        static int NumberIn(Capture digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);
    }

    public override string ToString() =>
        string.Concat(Tips.Select(tip => $"{Uri.EscapeDataString(tip.Branch)}@{tip.Revision}/"))
        + $"{TagEvents}/{Hash}";

    [GeneratedRegex(@"^(?:(?<branch>[^@/]+)@(?<revision>[0-9]{1,9})/)+(?<tags>[0-9]{1,9})/(?<hash>[0-9a-fA-F]{64})\z")]
    private static partial Regex Form();
}
