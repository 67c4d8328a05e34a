using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Projections;

/// <summary>What differs between two revisions of a design.</summary>
public sealed class DesignDifference
{
    internal DesignDifference(Comparison comparison)
    {
        Changes = [.. comparison.Edits.Select(edit => edit.Describe())];
        Added = comparison.Material.Added.Model;
        Removed = comparison.Material.Removed.Model;
    }

    /// <summary>Each feature or parameter that differs, in words.</summary>
    public IReadOnlyList<string> Changes { get; }

    /// <summary>The material that only the newer has, to measure or mesh.</summary>
    public Model Added { get; }

    /// <summary>The material that only the older has.</summary>
    public Model Removed { get; }
}
