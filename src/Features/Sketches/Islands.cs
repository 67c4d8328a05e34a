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
    /// <exception cref="ShapeException">Loops cross or touch. It names the place.</exception>
    public static List<List<List<Stroke>>> Of(List<List<Stroke>> loops)
    {
        var polygons = loops.ConvertAll(loop =>
            loop.SelectMany(stroke => stroke.Points.SkipLast(1)).Select(Xy.Of).ToArray()
        );
        RequireApart(loops, polygons);
        var areas = polygons.ConvertAll(AreaOf);
        if (areas.FindIndex(area => Math.Abs(area) <= Touching) is >= 0 and var flat)
            throw new ShapeException($"the loop through '{loops[flat][0].Curve.Id}' encloses no area");

        var all = Enumerable.Range(0, loops.Count).ToList();
        var around = all.ConvertAll(inner =>
            all.FindAll(outer =>
                Math.Abs(areas[outer]) > Math.Abs(areas[inner]) && Surrounds(polygons[outer], polygons[inner][0])
            )
        );
        var holes = all.Where(IsHole).ToLookup(hole => around[hole].MaxBy(outer => around[outer].Count));
        return
        [
            .. all.Where(loop => !IsHole(loop)).Select(outer => holes[outer].Prepend(outer).Select(Oriented).ToList()),
        ];

        bool IsHole(int loop) => around[loop].Count % 2 == 1;

        List<Stroke> Oriented(int loop) =>
            areas[loop] < 0 == IsHole(loop)
                ? loops[loop]
                : [.. loops[loop].Select(stroke => stroke.Reversed).Reverse()];
    }

    private static double AreaOf(Xy[] polygon)
    {
        var twice = 0.0;
        for (var i = 2; i < polygon.Length; i++)
            twice += (polygon[i - 1] - polygon[0]).Cross(polygon[i] - polygon[0]);
        return twice / 2;
    }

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
    private static void RequireApart(List<List<Stroke>> loops, List<Xy[]> polygons)
    {
        var edges =
            from loop in loops.Index()
            let polygon = polygons[loop.Index]
            from id in loop.Item.SelectMany(stroke => stroke.Points.Skip(1).Select(_ => stroke.Curve.Id)).Index()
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
                    throw new ShapeException(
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
