namespace FeatureHistory.Topology.Terrains;

/// <summary>A straight piece of an edge of the material, between two facets.</summary>
/// <param name="Left">The facet that runs along it forwards, as seen from outside.</param>
internal sealed record Crease(Point From, Point To, Flank Left, Flank Right)
{
    /// <summary>Of one that is joined of several, the first.</summary>
    public EdgeId Edge { get; init; }

    public VertexId Start { get; init; }

    public VertexId End { get; init; }

    public (FaceId Left, FaceId Right) Faces { get; init; }

    /// <summary>The index of the pair of faces by which it was asked for.</summary>
    public int Pair { get; init; }

    /// <summary>Whether the first face of that pair is on the left.</summary>
    public bool FirstIsLeft { get; init; } = true;

    public Direction Along => Direction.From(From, To);

    public Double3 Heading => Double3.Along(Along);

    public double Length => Double3.Of(From).DistanceTo(Double3.Of(To));

    public bool IsConvex =>
        Left.Outside * Right.Outside * Left.Plane.Normal.Cross(Right.Plane.Normal).Dot(Along).Sign > 0;

    public bool IsFlat => Left.IsFlat && Right.IsFlat;

    public bool IsSharp => Left.HasEdgeWith(Right, Middle);

    public Double3 Middle => Double3.Of(From).Towards(Double3.Of(To), 0.5);

    public Crease Reversed() =>
        this with
        {
            From = To,
            To = From,
            Left = Right,
            Right = Left,
            Start = End,
            End = Start,
            Faces = (Faces.Right, Faces.Left),
            FirstIsLeft = !FirstIsLeft,
        };

    public bool Contains(Crease piece) =>
        Box.Around(From, To).Contains(Box.Around(piece.From, piece.To))
        && Linear.SegmentContains(From, To, piece.From)
        && Linear.SegmentContains(From, To, piece.To);

    public bool IsBetweenSurfacesOf(Crease other) => Left.IsOnSurfaceOf(other.Left) && Right.IsOnSurfaceOf(other.Right);

    public bool IsBetweenPlanesOf(Crease other) =>
        Left.Plane.Equals(other.Left.Plane) && Right.Plane.Equals(other.Right.Plane);

    /// <summary>Whether one that starts at this one's end goes on from it with no corner in the true edge.</summary>
    public bool RunsSmoothlyInto(Crease next)
    {
        var joint = Double3.Of(To);
        return IsConvex == next.IsConvex
            && Heading.Dot(next.Heading) > 0
            && Left.RunsSmoothlyInto(next.Left, joint)
            && Right.RunsSmoothlyInto(next.Right, joint);
    }
}
