namespace FeatureHistory.Features.TrueShapes;

internal sealed class TrueVertex(Xyz point)
{
    private TrueVertex? successor;

    public Xyz Point => point;

    /// <summary>Itself, or the vertex that it has been welded to.</summary>
    public TrueVertex Current => successor is null ? this : successor = successor.Current;

    public void WeldTo(TrueVertex other)
    {
        if (Current != other.Current)
            Current.successor = other.Current;
    }
}

/// <summary>A piece of a curve, from a lesser parameter to a greater.</summary>
internal sealed class TrueEdge(TrueCurve curve, double start, double end, TrueVertex from, TrueVertex to)
{
    private Envelope? envelope;

    public TrueCurve Curve => curve;

    public double Start => start;

    public double End => end;

    public TrueVertex From => from.Current;

    public TrueVertex To => to.Current;

    public Xyz Middle => curve.At((start + end) / 2);

    public double[] Stations => field ??= [.. curve.Stations(start, end)];

    public Xyz[] Points => field ??= Array.ConvertAll(Stations, curve.At);

    public double Length => Points.Zip(Points.Skip(1), (a, b) => a.DistanceTo(b)).Sum();

    public Envelope Envelope =>
        envelope ??= Envelope.Of(Points).Grown(10 * Accuracy.Length + (curve is StraightCurve ? 0 : Length / 500));

    /// <summary>What stands for it, once it has been split, joined to another or dropped.</summary>
    public TrueCoedge[]? Successors { get; set; }

    /// <summary>The edge that has taken it in. That is its neighbour's successor, so it has none itself.</summary>
    public TrueEdge? JoinedInto { get; set; }

    /// <summary>The parameter of a point that lies on it, clear of its ends.</summary>
    public double? Passes(Xyz point, double within)
    {
        if (!Envelope.Holds(point))
            return null;
        var t = curve.ParameterOf(point, (start + end) / 2);
        var isClear = point.DistanceTo(From.Point) > within && point.DistanceTo(To.Point) > within;
        return isClear && t > start && t < end && curve.At(t).DistanceTo(point) < within ? t : null;
    }

    public void Split(IEnumerable<(double At, TrueVertex Vertex)> cuts)
    {
        List<(double At, TrueVertex Vertex)> stops = [(start, From), .. cuts.OrderBy(cut => cut.At), (end, To)];
        if (stops.Count == 2)
            return;
        var pieces = stops.Zip(stops.Skip(1), (a, b) => new TrueEdge(curve, a.At, b.At, a.Vertex, b.Vertex));
        Successors = [.. pieces.Select(piece => new TrueCoedge(piece, true))];
    }
}

/// <summary>An edge as a face runs along it, with the face on the left as seen from outside.</summary>
internal readonly record struct TrueCoedge(TrueEdge Edge, bool IsForward)
{
    public TrueVertex From => IsForward ? Edge.From : Edge.To;

    public TrueVertex To => IsForward ? Edge.To : Edge.From;

    public TrueCoedge Reversed => new(Edge, !IsForward);

    /// <summary>The point at a share of the way along it.</summary>
    public Xyz At(double share) =>
        Edge.Curve.At(Edge.Start + (IsForward ? share : 1 - share) * (Edge.End - Edge.Start));

    public IEnumerable<TrueCoedge> Current()
    {
        if (Edge.Successors is not { } successors)
            return [this];
        var pieces = successors.SelectMany(use => use.Current());
        return IsForward ? pieces : pieces.Select(use => use.Reversed);
    }
}
