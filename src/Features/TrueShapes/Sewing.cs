namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// Removes what only the facets had. On the true surfaces a sliver has no width, so its boundary runs out and back
/// along one curve. Edges that overlap within a face are made one, and cancel; faces of one surface that then share an
/// edge are joined; and a face with no edge left is gone.
/// </summary>
internal static class Sewing
{
    private const double Near = 3 * Accuracy.Length;
    private const int MostRounds = 30;

    public static void Run(List<TrueFace> faces)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var hasChanged = false;
            foreach (var face in faces)
                hasChanged |= WeldVertices(face) | SplitEdges(face) | UniteEdges(face);
            hasChanged |= JoinFaces(faces);
            foreach (var face in faces)
                Cancel(face);
            if (!hasChanged)
                break;
        }

        faces.RemoveAll(face => face.Uses.Count == 0 && !IsWhole(face));
    }

    /// <summary>Makes one edge of two that only continue each other along a line or a circle.</summary>
    public static void JoinEdges(List<TrueFace> faces)
    {
        var edges = faces.SelectMany(face => face.Uses).Select(use => use.Edge).Distinct();
        var leaving = edges
            .SelectMany(edge => (TrueCoedge[])[new(edge, true), new(edge, false)])
            .ToLookup(use => use.From);
        foreach (var vertex in leaving.Where(uses => uses.Count() == 2).Select(uses => uses.Key))
        {
            var ends = leaving[vertex].Select(use => Surviving(use.Edge)).ToList();
            if (ends[0] != ends[1])
                Join(new TrueCoedge(ends[0], ends[0].To == vertex), new TrueCoedge(ends[1], ends[1].From == vertex));
        }

        foreach (var face in faces)
            face.Uses.RemoveAll(use => use.Edge.JoinedInto is not null);

        static TrueEdge Surviving(TrueEdge edge) =>
            (edge.JoinedInto ?? edge.Successors?[0].Edge) is { } next ? Surviving(next) : edge;
    }

    private static void Join(TrueCoedge first, TrueCoedge second)
    {
        var (edge, curve) = (first.Edge, first.Edge.Curve);
        if (curve is CubicCurve || second.Edge.Points.Any(point => curve.DistanceTo(point) > Accuracy.Length / 2))
            return;
        var joint = first.IsForward ? edge.End : edge.Start;
        var far = ((double[])[0.25, 0.5, 0.75, 1]).Aggregate(joint, (t, share) =>
            curve.ParameterOf(second.At(share), t)
        );
        if (far > joint != first.IsForward)
            return;
        var whole = first.IsForward
            ? new TrueEdge(curve, edge.Start, far, edge.From, second.To)
            : new TrueEdge(curve, far, edge.End, second.To, edge.To);
        edge.Successors = [new TrueCoedge(whole, true)];
        second.Edge.JoinedInto = whole;
    }

    // A ball or a ring, as against a sliver whose two sides cancel.
    private static bool IsWhole(TrueFace face) =>
        face.Carrier is TurnedCarrier { Tube: > 0 }
        && Math.Abs(face.FacetArea) > 0.9 * face.Patches.Sum(patch => patch.Area)
        && Math.Abs(face.FacetArea) > ((TurnedCarrier)face.Carrier).WholeArea / 2;

    private static List<TrueVertex> VerticesOf(TrueFace face) =>
        [.. face.Uses.Select(use => use.From).Distinct().OrderBy(vertex => vertex.Point.X)];

    private static bool WeldVertices(TrueFace face)
    {
        var vertices = VerticesOf(face);
        var hasChanged = false;
        for (var i = 0; i < vertices.Count; i++)
        for (var j = i + 1; j < vertices.Count && vertices[j].Point.X - vertices[i].Point.X < Near; j++)
        {
            if (vertices[i].Point.DistanceTo(vertices[j].Point) > Near)
                continue;
            vertices[j].WeldTo(vertices[i]);
            hasChanged = true;
        }

        foreach (var edge in face.Uses.Select(use => use.Edge).Where(edge => edge.From == edge.To))
        {
            if (edge.Length < 10 * Near)
                edge.Successors = [];
        }

        return hasChanged;
    }

    private static bool SplitEdges(TrueFace face)
    {
        var vertices = VerticesOf(face);
        var hasChanged = false;
        foreach (var edge in face.Uses.Select(use => use.Edge).Distinct())
        {
            var cuts = new List<(double, TrueVertex)>();
            foreach (var vertex in vertices)
            {
                if (edge.Passes(vertex.Point, Near) is { } at)
                    cuts.Add((at, vertex));
            }

            edge.Split(cuts);
            hasChanged |= cuts.Count > 0;
        }

        return hasChanged;
    }

    private static bool UniteEdges(TrueFace face)
    {
        var hasChanged = false;
        var edges = face.Uses.Select(use => use.Edge).Distinct().ToList();
        var leaving = edges.ToLookup(edge => edge.From);
        foreach (var kept in edges.Where(edge => edge.Successors is null))
        foreach (var other in leaving[kept.From].Concat(leaving[kept.To]))
        {
            var hasSameEnds = other.From == kept.From ? other.To == kept.To : other.To == kept.From;
            if (other == kept || other.Successors is not null || !hasSameEnds)
                continue;
            var probe = (other.Start + 2 * other.End) / 3;
            if (kept.Passes(other.Curve.At(probe), Near) is null && other.Length > 10 * Near)
                continue;
            var isAlong =
                kept.From != kept.To
                    ? other.From == kept.From
                    : kept.Curve.Velocity(kept.Curve.ParameterOf(other.Middle))
                        .Dot(other.Curve.Velocity((other.Start + other.End) / 2)) > 0;
            other.Successors = [new TrueCoedge(kept, isAlong)];
            hasChanged = true;
        }

        return hasChanged;
    }

    private static bool JoinFaces(List<TrueFace> faces)
    {
        var joined = new HashSet<TrueFace>();
        var byEdge = faces.SelectMany(face => face.Uses.Select(use => (use.Edge, face))).ToList();
        foreach (var users in byEdge.GroupBy(use => use.Edge, use => use.face))
        {
            var pairs = users.SelectMany(one => users.Select(other => (one, other)));
            foreach (var (one, other) in pairs)
            {
                if (one == other || joined.Contains(one) || joined.Contains(other))
                    continue;
                if (!one.Carrier.IsSameAs(other.Carrier))
                    continue;
                one.Uses.AddRange(other.Uses);
                one.Patches.AddRange(other.Patches);
                joined.Add(other);
            }
        }

        return faces.RemoveAll(joined.Contains) > 0;
    }

    private static void Cancel(TrueFace face)
    {
        var sums = face.Uses.AggregateBy(use => use.Edge, 0, (sum, use) => sum + (use.IsForward ? 1 : -1)).ToList();
        face.Uses.Clear();
        face.Uses.AddRange(
            sums.SelectMany(sum => Enumerable.Repeat(new TrueCoedge(sum.Key, sum.Value > 0), Math.Abs(sum.Value)))
        );
    }
}
