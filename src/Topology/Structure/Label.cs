namespace FeatureHistory.Topology.Structure;

/// <summary>A primitive, and the one of its own cells that contains a cell of the model.</summary>
public readonly record struct Origin(int Primitive, Cell Part)
{
    /// <summary>
    /// The part that is a primitive's inside. A fill has no other part, so only a fill has it on a face.
    /// </summary>
    internal static Cell Material => new(CellKind.Region, 0);
}

/// <summary>
/// A cell's provenance, ordered by primitive. A volume lists the primitives that it is inside. Any other cell lists
/// those whose boundary it is on; what it is inside follows from the volumes around it. Pieces of a cell share one
/// array.
/// </summary>
internal readonly struct Label(Origin[]? origins)
{
    public ReadOnlySpan<Origin> Origins => origins;

    public bool IsEmpty => Origins.IsEmpty;

    public bool Is(Label other) => Origins.SequenceEqual(other.Origins);

    public Cell? PartOf(int primitive)
    {
        foreach (var origin in Origins)
            if (origin.Primitive == primitive)
                return origin.Part;
        return null;
    }

    public Label With(Origin origin)
    {
        var at = Position(origin.Primitive);
        return new Label([.. Origins[..at], origin, .. Origins[at..]]);
    }

    public Label Without(int primitive)
    {
        var at = Position(primitive);
        return new Label([.. Origins[..at], .. Origins[(at + 1)..]]);
    }

    private int Position(int primitive)
    {
        var at = 0;
        while (at < Origins.Length && Origins[at].Primitive < primitive)
            at++;
        return at;
    }
}
