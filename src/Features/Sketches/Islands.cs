namespace FeatureHistory.Features.Sketches;

/// <summary>
/// Sorts closed loops into the areas that they bound. A loop inside an even number of others is an outline, and one
/// inside an odd number is a hole.
/// </summary>
internal static class Islands
{
    /// <summary>Edges that come nearer, in millimetres, touch.</summary>
    private const double Touching = 1e-9;

    /// <summary>Each is its outline, counter-clockwise, and then its holes, clockwise.</summary>
    /// <param name="mayCross">Whether two loops may cross or touch, unless one lies within the other. Neither is then
    /// inside the other, so their islands overlap.</param>
    /// <exception cref="ShapeException">Loops cross or touch. It names the place.</exception>
    public static List<List<List<FacetedCurve>>> Of(List<List<FacetedCurve>> loops, bool mayCross = false)
    {
        var polygons = loops.ConvertAll(loop =>
            loop.SelectMany(piece => piece.Points.SkipLast(1)).Select(Xy.Of).ToArray()
        );
        var depths = new int[loops.Count];
        var meeting = new HashSet<(int, int)>();
        foreach (var (one, other, fault) in ContactsOf(loops, polygons))
        {
            if (
                meeting.Add((one, other))
                && (!mayCross || one == other || LiesWithin(one, other) || LiesWithin(other, one))
            )
                throw new ShapeException(fault);
            meeting.Add((other, one));
        }

        var areas = polygons.ConvertAll(AreaOf);
        if (areas.FindIndex(area => Math.Abs(area) <= Touching) is >= 0 and var flat)
            throw new ShapeException($"the loop through '{loops[flat][0].Curve.Id}' encloses no area");

        var all = Enumerable.Range(0, loops.Count).ToList();
        var around = all.ConvertAll(inner =>
            all.FindAll(outer =>
                Math.Abs(areas[outer]) > Math.Abs(areas[inner])
                && !meeting.Contains((inner, outer))
                && Surrounds(polygons[outer], polygons[inner][0])
            )
        );
        foreach (var loop in all.OrderByDescending(loop => Math.Abs(areas[loop])))
            depths[loop] = around[loop].Select(outer => depths[outer] + 1).DefaultIfEmpty().Max();
        var holes = all.Where(IsHole)
            .SelectMany(
                hole => around[hole].Where(outer => depths[outer] == depths[hole] - 1),
                (hole, outer) => (hole, outer)
            )
            .ToLookup(pair => pair.outer, pair => pair.hole);
        return
        [
            .. all.Where(loop => !IsHole(loop)).Select(outer => holes[outer].Prepend(outer).Select(Oriented).ToList()),
        ];

        bool LiesWithin(int inner, int outer) =>
            polygons[inner].All(point => Surrounds(polygons[outer], point) || IsOn(polygons[outer], point));

        bool IsHole(int loop) => depths[loop] % 2 == 1;

        List<FacetedCurve> Oriented(int loop) =>
            areas[loop] < 0 == IsHole(loop) ? loops[loop] : [.. loops[loop].Select(piece => piece.Reversed).Reverse()];
    }

    private static double AreaOf(Xy[] polygon)
    {
        var twice = 0.0;
        for (var i = 2; i < polygon.Length; i++)
            twice += (polygon[i - 1] - polygon[0]).Cross(polygon[i] - polygon[0]);
        return twice / 2;
    }

    private static bool IsOn(Xy[] polygon, Xy point) =>
        polygon.Where((from, i) => point.DistanceTo(from, polygon[(i + 1) % polygon.Length]) <= Touching).Any();

    private static bool Surrounds(Xy[] polygon, Xy point)
    {
        var isInside = false;
        var from = polygon[^1];
        foreach (var to in polygon)
        {
            var passes = from.Y > point.Y != to.Y > point.Y;
            if (passes && (to - from).Cross(point - from) > 0 == to.Y > from.Y)
                isInside = !isInside;
            from = to;
        }

        return isInside;
    }

    // The edges go by from left to right, and each is tried against those that have not ended yet.
    private static IEnumerable<(int One, int Other, string Fault)> ContactsOf(
        List<List<FacetedCurve>> loops,
        List<Xy[]> polygons
    )
    {
        var edges =
            from loop in loops.Index()
            let polygon = polygons[loop.Index]
            from id in loop.Item.SelectMany(piece => piece.Points.Skip(1).Select(_ => piece.Curve.Id)).Index()
            let next = (id.Index + 1) % polygon.Length
            select new Leg(id.Item, loop.Index, id.Index, next, polygon[id.Index], polygon[next]);
        var open = new List<Leg>();
        foreach (var edge in edges.OrderBy(edge => Math.Min(edge.From.X, edge.To.X)))
        {
            Budget.Check();
            open.RemoveAll(other => Math.Max(other.From.X, other.To.X) < Math.Min(edge.From.X, edge.To.X) - Touching);
            foreach (var other in open)
            {
                if (edge.ContactWith(other) is var (verb, place))
                    yield return (
                        other.Loop,
                        edge.Loop,
                        $"'{other.Id}' {verb} {(other.Id == edge.Id ? "itself" : $"'{edge.Id}'")} at {place}"
                    );
            }

            open.Add(edge);
        }
    }

    private sealed record Leg(string Id, int Loop, int Index, int Next, Xy From, Xy To)
    {
        public (string Verb, Xy Place)? ContactWith(Leg other)
        {
            if (Math.Max(From.Y, To.Y) + Touching < Math.Min(other.From.Y, other.To.Y))
                return null;
            if (Math.Max(other.From.Y, other.To.Y) + Touching < Math.Min(From.Y, To.Y))
                return null;

            // Every point starts one edge, so trying the starts finds every touch.
            if (!Precedes(other) && other.From.DistanceTo(From, To) <= Touching)
                return ("touches", other.From);
            if (!other.Precedes(this) && From.DistanceTo(other.From, other.To) <= Touching)
                return ("touches", From);
            if (Precedes(other) || other.Precedes(this) || !Separates(other) || !other.Separates(this))
                return null;
            var part = other.OffsetOf(From) / (other.OffsetOf(From) - other.OffsetOf(To));
            return ("crosses", From + part * (To - From));
        }

        private bool Precedes(Leg other) => Loop == other.Loop && Next == other.Index;

        private double OffsetOf(Xy point) => (To - From).Cross(point - From) / From.DistanceTo(To);

        private bool Separates(Leg other) =>
            Math.Min(OffsetOf(other.From), OffsetOf(other.To)) < -Touching
            && Math.Max(OffsetOf(other.From), OffsetOf(other.To)) > Touching;
    }
}
