namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// Checks finished faces before anything is written: they close up, each has about the area of its facets, no boundary
/// crosses itself, and no face passes through another.
/// </summary>
internal sealed class SolidCheck(List<TrueFace> faces, List<Flaw> flaws)
{
    private const double Clear = 10 * Accuracy.Length;

    private readonly Dictionary<TrueFace, Chart> charts = [];
    private readonly ILookup<TrueEdge, (TrueFace Face, bool IsForward)> users = faces
        .SelectMany(face => face.Uses.Select(use => (face, use)))
        .ToLookup(pair => pair.use.Edge, pair => (pair.face, pair.use.IsForward));

    public void Run()
    {
        foreach (var check in (Action[])[CheckEdges, CheckAreas, CheckBoundaries, CheckPiercing])
        {
            if (flaws.Count == 0)
                check();
        }
    }

    // A face that is flat among flat ones is as the model has it.
    private static bool HasMoved(TrueFace face) =>
        face.Patches.Exists(patch =>
            patch.IsCurved
            || patch.Neighbours.Keys.Any(other => other.IsCurved)
            || patch.Facets.Exists(facet => facet.IsAbsorbed)
        );

    private static Envelope EnvelopeOf(TrueFace face)
    {
        var edges = face.Uses.Select(use => use.Edge.Envelope).Aggregate((a, b) => a.With(b));
        if (face.Carrier is FlatCarrier)
            return edges;
        var corners = face.Patches.SelectMany(patch => patch.Facets).SelectMany(facet => facet.Corners);
        return edges.With(Envelope.Of(corners).Grown(2 * face.Patches.Max(patch => patch.Sag)));
    }

    private Chart ChartOf(TrueFace face) => charts.GetOrAdd(face, () => new Chart(face, face.Uses));

    private void Add(string reason, Xyz place, params IEnumerable<TrueFace> involved) =>
        flaws.Add(new Flaw(reason, place, [.. involved.SelectMany(face => face.Patches).Distinct()]));

    private void CheckEdges()
    {
        foreach (var uses in users)
        {
            var (edge, beside) = (uses.Key, uses.Select(use => use.Face).ToList());
            var isOff =
                edge.Points.Any(point => beside.Exists(face => face.Carrier.DistanceTo(point) > Clear))
                || edge.From.Point.DistanceTo(edge.Points[0]) > Clear
                || edge.To.Point.DistanceTo(edge.Points[^1]) > Clear;
            if (uses.Count() != 2 || uses.Count(use => use.IsForward) != 1)
                Add("their true surfaces only touch along an edge", edge.Middle, beside);
            else if (isOff)
                Add("their true surfaces have no edge where their facets do", edge.Middle, beside);
        }
    }

    private void CheckAreas()
    {
        foreach (var pieces in faces.GroupBy(face => face.Patches))
        {
            var area = pieces.Sum(face => face.Measure().Area);
            var facets = Math.Abs(pieces.First().FacetArea);
            var strips = pieces.Key.Sum(patch =>
                patch.Neighbours.Sum(border => border.Value * (Clear + Math.Max(patch.Reach, border.Key.Reach)))
            );
            if (!(Math.Abs(area - facets) <= 0.1 * facets + 2 * strips))
                Add("the true face is not where its facets are", pieces.Key[0].Facets[0].Middle, pieces);
        }
    }

    private void CheckBoundaries()
    {
        foreach (var face in faces.Where(HasMoved))
        {
            if (ChartOf(face).FindCrossing() is not { } point)
                continue;
            var edges = face.Uses.Select(use => use.Edge).Where(edge => edge.Curve.DistanceTo(point) < Clear);
            var beside = edges.Where(edge => edge.Envelope.Holds(point)).SelectMany(edge => users[edge]);
            Add("their true edges cross or touch", point, beside.Select(use => use.Face));
        }
    }

    // Faces that cross have an edge of one through the other, or else one bulges through the other between its edges.
    private void CheckPiercing()
    {
        var all = faces.ConvertAll(face => (Face: face, Envelope: EnvelopeOf(face), HasMoved: HasMoved(face)));
        var moved = all.FindAll(entry => entry.HasMoved);
        var movedFaces = moved.Select(entry => entry.Face).ToHashSet();
        foreach (var uses in users)
        {
            var (edge, own) = (uses.Key, uses.Select(use => use.Face).ToList());
            var envelope = edge.Envelope;
            foreach (var (face, around, _) in own.Exists(movedFaces.Contains) ? all : moved)
            {
                if (around.Meets(envelope) && !own.Contains(face) && Piercing(edge, face) is { } point)
                    Add("their true surfaces cross where their facets do not", point, [face, .. own]);
            }
        }

        foreach (var (bulging, envelope, _) in moved.Where(entry => entry.Face.Carrier is not FlatCarrier))
        foreach (var (face, around, _) in all.Where(entry => entry.Face != bulging && entry.Envelope.Meets(envelope)))
        {
            if (Bulge(bulging, face, around) is { } point)
                Add("their true surfaces cross where their facets do not", point, face, bulging);
        }
    }

    private Xyz? Piercing(TrueEdge edge, TrueFace face)
    {
        var steps = edge.Curve is StraightCurve && face.Carrier is not FlatCarrier ? 64 : 0;
        double[] stations =
            steps > 0
                ? [.. Enumerable.Range(0, steps + 1).Select(i => edge.Start + (edge.End - edge.Start) * i / steps)]
                : edge.Stations;
        return Passages(face.Carrier, edge.Curve.At, stations)
            .Cast<Xyz?>()
            .FirstOrDefault(point => IsWellInside(face, point!.Value));
    }

    // From each facet that comes near the other surface, its true surface is followed as far as it goes that way.
    private Xyz? Bulge(TrueFace bulging, TrueFace face, Envelope around)
    {
        foreach (var facet in bulging.Patches.SelectMany(patch => patch.Facets))
        {
            var isNear = facet.Corners.Append(facet.Middle).Min(face.Carrier.DistanceTo) < 3 * facet.Sag;
            if (!isNear || !around.Grown(facet.Sag).Meets(Envelope.Of(facet.Corners)))
                continue;
            var start = OnTrue(facet.Corners.MaxBy(face.Carrier.DistanceTo));
            var end = Deepest(bulging.Carrier, face.Carrier, start, facet);
            foreach (var point in Passages(face.Carrier, t => OnTrue(start + t * (end - start)), [0, 1]))
            {
                if (IsWellInside(face, point) && IsWellInside(bulging, point))
                    return point;
            }
        }

        return null;

        Xyz OnTrue(Xyz point) => bulging.Carrier.Nearest(point);
    }

    private static Xyz Deepest(Carrier along, Carrier other, Xyz start, SkinFacet facet)
    {
        var side = Math.Sign(other.Probe(start).Distance);
        var point = along.Nearest(facet.Middle);
        for (var step = facet.Reach / 2; step > facet.Reach / 200; step *= 0.7)
        {
            var (distance, normal) = other.Probe(point);
            var next = along.Nearest(point - side * step * normal.Without(along.Probe(point).Normal).Unit);
            if (side * other.Probe(next).Distance < side * distance)
                point = next;
        }

        return point;
    }

    // Where a path goes from clearly on one side of a surface to clearly on the other.
    private static IEnumerable<Xyz> Passages(Carrier surface, Func<double, Xyz> path, double[] stations)
    {
        var last = (At: 0.0, Side: 0);
        foreach (var t in stations)
        {
            var distance = surface.Probe(path(t)).Distance;
            if (!(Math.Abs(distance) > Clear))
                continue;
            if (last.Side == -Math.Sign(distance))
            {
                var (low, high) = (last.At, t);
                for (var i = 0; i < 40; i++)
                {
                    var middle = (low + high) / 2;
                    var isBefore = Math.Sign(surface.Probe(path(middle)).Distance) == last.Side;
                    (low, high) = isBefore ? (middle, high) : (low, middle);
                }

                yield return path(low);
            }

            last = (t, Math.Sign(distance));
        }
    }

    private bool IsWellInside(TrueFace face, Xyz point)
    {
        const double Margin = 100 * Accuracy.Length;
        return face.Carrier.DistanceTo(point) < Clear
            && ChartOf(face).Holds(face.Carrier.Locate(point))
            && !face.Uses.Exists(use =>
                use.From.Point.DistanceTo(point) < Margin
                || (use.Edge.Passes(point, Margin) is not null && users[use.Edge].Any(user => user.Face != face))
            );
    }
}
