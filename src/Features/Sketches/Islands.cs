namespace FeatureHistory.Features.Sketches;

/// <summary>Checks the closed loops of a sketch, and sorts them into the areas that they bound.</summary>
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

        if (polygons.FindIndex(polygon => Math.Abs(Nesting.AreaOf(polygon)) <= Touching) is >= 0 and var flat)
            throw new ShapeException($"the loop through '{loops[flat][0].Curve.Id}' encloses no area");
        return Nesting
            .Of(polygons, (one, other) => meeting.Contains((one, other)))
            .ConvertAll(island => island.ConvertAll(Oriented));

        bool LiesWithin(int inner, int outer) =>
            polygons[inner].All(point => Nesting.Surrounds(polygons[outer], point) || IsOn(polygons[outer], point));

        List<FacetedCurve> Oriented((int Loop, bool IsReversed) one) =>
            one.IsReversed ? [.. loops[one.Loop].Select(piece => piece.Reversed).Reverse()] : loops[one.Loop];
    }

    private static bool IsOn(Xy[] polygon, Xy point) =>
        polygon.Where((from, i) => point.DistanceTo(from, polygon[(i + 1) % polygon.Length]) <= Touching).Any();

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
