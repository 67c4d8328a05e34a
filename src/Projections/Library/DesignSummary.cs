namespace FeatureHistory.Projections;

/// <summary>A design at one point of its history. Later changes do not touch it.</summary>
public sealed class DesignSummary
{
    internal DesignSummary(DesignState state, IReadOnlyList<string> warnings)
    {
        var result = state.Part.Model.Result;
        Design = $"{state.Name}";
        Revision = state.Revision;
        Digest = state.Part.Model.Digest;
        (Volume, Area, Solids) = (result.Volume, result.Area, result.CountSolids());
        Operators = state.Appended?.Operators ?? 0;
        Warnings = warnings;
    }

    /// <summary><c>name</c>, or <c>name@branch</c>.</summary>
    public string Design { get; }

    /// <summary>Revision 0 makes the design, and each change adds one.</summary>
    public int Revision { get; }

    /// <inheritdoc cref="Model.Digest"/>
    public string Digest { get; }

    /// <summary>Of the result's material, in mm³.</summary>
    public double Volume { get; }

    /// <summary>Of the boundary of that material, in mm².</summary>
    public double Area { get; }

    /// <summary>The pieces of that material.</summary>
    public int Solids { get; }

    /// <summary>After a change: how many Euler operators it stored.</summary>
    public long Operators { get; }

    /// <summary>What was accepted, but may not have been meant.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
