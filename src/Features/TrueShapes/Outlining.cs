using FeatureHistory.Topology.Collections;

namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// Gives each border its true curve and each corner its true place. An edge may come out with no length, or run
/// backwards, where only the facets had it: <see cref="Sewing"/> sees to those.
/// </summary>
internal sealed class Outlining(Xyz[] points, List<Flaw> flaws)
{
    // Corners this near are tried as one: where curves touch, a corner is found only to the root of the tolerance.
    private const double Doubt = 0.02;

    private readonly List<(Border Border, TrueCurve? Curve)> courses = [];
    private readonly Dictionary<int, Meeting> corners = [];

    public List<TrueFace> Run(List<FacetPatch> patches, List<Border> borders)
    {
        foreach (var border in borders)
            Choose(border);
        foreach (var (border, curve) in courses)
        foreach (var end in (int[])[border.Path[0], border.Path[^1]])
            corners.GetOrAdd(end, () => new Meeting()).Add(border, curve);
        foreach (var (index, corner) in corners)
            Settle(corner, points[index]);
        if (flaws.Count > 0)
            return [];
        WeldNearCorners();
        var faces = patches.ToDictionary(patch => patch, patch => new TrueFace(patch.Carrier, [patch], []));
        foreach (var (border, curve) in courses)
        {
            if (EdgeOf(border, curve) is not { } use)
                continue;
            faces[border.Left].Uses.Add(use);
            faces[border.Right].Uses.Add(use.Reversed);
        }

        return [.. faces.Values];
    }

    private static double LeewayOf(IEnumerable<FacetPatch> patches) =>
        10 * Accuracy.Length + 2 * patches.Max(patch => patch.Reach);

    private void Choose(Border border)
    {
        var (left, right, indices) = border;
        var path = indices.ConvertAll(index => points[index]);
        Carrier[] pair = [left.Carrier, right.Carrier];
        if (!left.IsCurved && !right.IsCurved && IsItsOwnLine(pair, path[0], path[^1]))
        {
            courses.Add((border, new StraightCurve(path[0], (path[^1] - path[0]).Unit)));
            return;
        }

        var middle = (path[(path.Count - 1) / 2] + path[path.Count / 2]) / 2;
        var curves = Meetings.Of(left.Carrier, right.Carrier, middle);
        if (curves is [OvalCurve { IsCircle: false }, OvalCurve { IsCircle: false }])
        {
            ChooseByStep(border, curves);
            return;
        }

        var nearest = curves.MinBy(curve => path.Sum(curve.DistanceTo));
        var isNear = nearest is not null && path.Max(nearest.DistanceTo) <= LeewayOf([left, right, .. Beside(border)]);
        courses.Add((border, isNear ? nearest : null));
    }

    // A sliver moves as far as the curved faces that it lies between.
    private static FacetPatch[] Beside(Border border) =>
        border.Left.IsCurved || border.Right.IsCurved ? [] : [.. border.Left.Neighbours.Keys];

    private static bool IsItsOwnLine(Carrier[] planes, Xyz from, Xyz to) =>
        from.DistanceTo(to) > 1e-3
        && Array.TrueForAll(planes, plane => plane.DistanceTo(from) + plane.DistanceTo(to) < Accuracy.Length / 4);

    // Two ellipses cross, and a border may change from one to the other there.
    private void ChooseByStep(Border border, List<TrueCurve> curves)
    {
        var path = border.Path;
        var start = 0;
        for (var i = 1; i < path.Count; i++)
        {
            if (i + 1 < path.Count && ReferenceEquals(Nearest(i), Nearest(start)))
                continue;
            courses.Add((border with { Path = path[start..(i + 1)] }, Nearest(start)));
            start = i;
        }

        TrueCurve Nearest(int step) =>
            curves.MinBy(curve => curve.DistanceTo((points[path[step]] + points[path[step + 1]]) / 2))!;
    }

    private void Settle(Meeting corner, Xyz rough)
    {
        var (point, miss) = corner.Settle(rough);
        corner.Vertex = new TrueVertex(point);
        if (!(miss < Accuracy.Length) || point.DistanceTo(rough) > LeewayOf(corner.Patches))
            flaws.Add(new Flaw("their true surfaces have no corner where their facets do", rough, [.. corner.Patches]));
    }

    private void WeldNearCorners()
    {
        var welded = new DisjointSets();
        foreach (var (border, _) in courses)
        {
            var first = welded.Find(border.Path[0]);
            var last = welded.Find(border.Path[^1]);
            var gap = corners[first].Vertex.Point.DistanceTo(corners[last].Vertex.Point);
            if (first == last || gap > Doubt)
                continue;
            var both = corners[first].With(corners[last]);
            var (point, miss) = both.Settle(corners[first].Vertex.Point);
            if (miss > Accuracy.Length / 2 || point.DistanceTo(corners[first].Vertex.Point) > Doubt)
                continue;
            if (gap > Accuracy.Length && !both.Patches.Any(patch => patch.IsCurved))
                continue;
            both.Vertex = new TrueVertex(point);
            corners[first].Vertex.WeldTo(both.Vertex);
            corners[last].Vertex.WeldTo(both.Vertex);
            corners[first] = both;
            welded.Join(first, last);
        }
    }

    private TrueCoedge? EdgeOf(Border border, TrueCurve? curve)
    {
        var from = corners[border.Path[0]].Vertex.Current;
        var to = corners[border.Path[^1]].Vertex.Current;
        var path = border.Path.ConvertAll(index => points[index]);
        if (curve is null)
            return Traced(border, path, from, to);
        var start = curve.ParameterOf(from.Point);
        var end = path.Append(to.Point).Aggregate(start, (t, point) => curve.ParameterOf(point, t));
        var hasNoLength = Math.Abs(end - start) * curve.Velocity(start).Length < Accuracy.Length;
        if (hasNoLength || (from == to && (curve is not OvalCurve || Math.Abs(end - start) < Math.PI)))
        {
            from.WeldTo(to);
            return null;
        }

        return start < end
            ? new TrueCoedge(new TrueEdge(curve, start, end, from, to), true)
            : new TrueCoedge(new TrueEdge(curve, end, start, to, from), false);
    }

    private TrueCoedge? Traced(Border border, List<Xyz> path, TrueVertex from, TrueVertex to)
    {
        FacetPatch[] pair = [border.Left, border.Right];
        var size = Envelope.Of(path).Diagonal;
        if (Tracing.Between([pair[0].Carrier, pair[1].Carrier], path, from.Point, to.Point) is { } curve)
            return new TrueCoedge(new TrueEdge(curve, 0, curve.Knots[^1], from, to), true);
        if (from.Point.DistanceTo(to.Point) < Accuracy.Length && size < LeewayOf(pair))
            from.WeldTo(to);
        else
            flaws.Add(new Flaw("their true surfaces have no edge where their facets do", path[path.Count / 2], pair));
        return null;
    }

    /// <summary>All that passes through one corner.</summary>
    private sealed class Meeting
    {
        private readonly HashSet<TrueCurve> curves = [];

        public HashSet<FacetPatch> Patches { get; } = [];

        public TrueVertex Vertex { get; set; } = null!;

        public void Add(Border border, TrueCurve? curve)
        {
            Patches.UnionWith([border.Left, border.Right]);
            if (curve is not null)
                curves.Add(curve);
        }

        public Meeting With(Meeting other)
        {
            var both = new Meeting();
            both.Patches.UnionWith(Patches.Concat(other.Patches));
            both.curves.UnionWith(curves.Concat(other.curves));
            return both;
        }

        public (Xyz Point, double Miss) Settle(Xyz guess) =>
            Settling.On([.. Patches.Select(patch => patch.Carrier)], curves, guess);
    }
}
