using FeatureHistory.Features.Branching;

namespace FeatureHistory.Projections;

/// <summary>Which value settles a conflict.</summary>
public enum MergeSide
{
    /// <summary>That of the branch that is merged into.</summary>
    Ours,

    /// <summary>That of the branch that comes in.</summary>
    Theirs,

    /// <summary>For two new features with one id: theirs gets another.</summary>
    Both,
}

/// <summary>Something that both sides of a merge have changed.</summary>
public sealed class MergeConflict
{
    internal MergeConflict(Conflict conflict)
    {
        Name = conflict.Name;
        Ours = $"{conflict.Ours}";
        Theirs = $"{conflict.Theirs}";
    }

    /// <summary>By which it is settled, such as <c>boss/radius</c>.</summary>
    public string Name { get; }

    /// <summary>Our value, as JSON.</summary>
    public string Ours { get; }

    /// <summary>Their value, as JSON.</summary>
    public string Theirs { get; }
}

/// <summary>A merge has conflicts that were not settled. Nothing was stored.</summary>
public sealed class UnsettledMergeException : RefusalException
{
    internal UnsettledMergeException(MergeConflictException fault)
        : base(string.Join('\n', fault.Conflicts.Select(one => one.Describe()).Prepend("the merge has conflicts:"))) =>
        Conflicts = [.. fault.Conflicts.Select(conflict => new MergeConflict(conflict))];

    /// <summary>All of them.</summary>
    public IReadOnlyList<MergeConflict> Conflicts { get; }
}
