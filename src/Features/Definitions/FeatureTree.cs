namespace FeatureHistory.Features.Definitions;

/// <summary>
/// A feature with all its members, as a file holds it. An empty id stands for one that is yet to be made up.
/// </summary>
internal sealed record FeatureTree(Definition Definition, IReadOnlyList<FeatureTree> Members)
{
    public bool IsCancelled { get; init; }

    /// <summary>It had failed when it was written, so failing again is no reason to refuse it.</summary>
    public bool MayFail { get; init; }

    /// <summary>Its identity across branches, if it comes from a branch.</summary>
    public string? Identity { get; init; }

    /// <summary>The file and line that it came from, for refusals.</summary>
    public string? Source { get; init; }

    /// <summary>Depth first, a group before its members.</summary>
    public static List<FeatureTree> Flatten(IEnumerable<FeatureTree> trees)
    {
        var all = new List<FeatureTree>();
        var pending = new Stack<FeatureTree>(trees.Reverse());
        while (pending.TryPop(out var tree))
        {
            all.Add(tree);
            foreach (var member in tree.Members.Reverse())
                pending.Push(member);
        }

        return all;
    }
}
