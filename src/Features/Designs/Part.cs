namespace FeatureHistory.Features.Designs;

/// <summary>
/// A feature list with the merged object of its active features. The model's result follows the design's expression.
/// </summary>
internal sealed record Part(Design Design, Model Model)
{
    public static Part Empty()
    {
        var design = new Design();
        return new Part(design, new Model(design.Expression));
    }
}

/// <summary>A part at one point of its history.</summary>
/// <param name="Link">The revision's.</param>
internal sealed record DesignState(DesignName Name, int Revision, string Link, Part Part)
{
    /// <summary>At a point inside the revision: how many of its operators have run.</summary>
    public int? Step { get; init; }

    /// <summary>After a command: what it stored.</summary>
    public Appended? Appended { get; init; }
}

/// <param name="Summary">Of the last revision; null if there is none, because the command changed nothing.</param>
internal sealed record Appended(int Revisions, long Operators, string? Summary)
{
    /// <summary>Of the result before the command, if it began with a part.</summary>
    public double? FormerVolume { get; init; }
}
