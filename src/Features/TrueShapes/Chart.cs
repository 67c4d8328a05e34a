namespace FeatureHistory.Features.TrueShapes;

/// <summary>A face's boundary as short straight steps in the parameters of its surface.</summary>
internal sealed class Chart
{
    private readonly TrueFace face;
    private readonly List<ChartStep> steps = [];

    public Chart(TrueFace face, IEnumerable<TrueCoedge> boundary)
    {
        this.face = face;
        foreach (var use in boundary)
        {
            var stations = use.Edge.Stations;
            var places = Array.ConvertAll(stations, t => face.Locate(use, t));
            for (var i = 1; i < places.Length; i++)
                steps.Add(new ChartStep(use, stations[i - 1], stations[i], places[i - 1], places[i]));
        }
    }

    /// <summary>A ray along u never meets a pole, where the boundary has a gap.</summary>
    public bool Holds(Xyz place)
    {
        // Edges meet only within the tolerance, so the ray keeps off the round numbers at which vertices lie.
        place += new Xyz(0, 3.7 * Accuracy.Length);
        var crossings = 0;
        foreach (var step in steps.Where(step => step.From.Y > place.Y != step.To.Y > place.Y))
        {
            var (from, to) = Refined(step, place);
            if (place.X < from.X + (place.Y - from.Y) / (to.Y - from.Y) * (to.X - from.X))
                crossings++;
        }

        return crossings % 2 == 1;
    }

    /// <summary>A point where two of its edges cross, or touch with no vertex.</summary>
    public Xyz? FindCrossing()
    {
        var sorted = steps.OrderBy(step => step.Envelope.Low.X).Select(step => (Step: step, step.Envelope)).ToList();
        for (var i = 0; i < sorted.Count; i++)
        for (var j = i + 1; j < sorted.Count && sorted[j].Envelope.Low.X <= sorted[i].Envelope.High.X; j++)
        {
            var (one, other) = (sorted[i].Step, sorted[j].Step);
            if (one.Use.Edge == other.Use.Edge || !sorted[i].Envelope.Meets(sorted[j].Envelope))
                continue;
            if ((Meeting(one, other) ?? Meeting(other, one)) is { } point)
                return point;
        }

        return null;
    }

    // Halves a step that passes near a place, so that its chord is on the same side as its curve.
    private (Xyz From, Xyz To) Refined(ChartStep step, Xyz place)
    {
        var (use, start, end, from, to) = step;
        for (var i = 0; i < 12 && place.DistanceToSegment(from, to) < from.DistanceTo(to) / 10; i++)
        {
            var t = (start + end) / 2;
            var middle = face.Locate(use, t);
            if (middle.Y > place.Y == from.Y > place.Y)
                (start, from) = (t, middle);
            else
                (end, to) = (t, middle);
        }

        return (from, to);
    }

    // Searches one step for its point that is nearest to the other's edge. Near a vertex that they share, edges may
    // run together, so a point counts only if they part again on the way to that vertex.
    private static Xyz? Meeting(ChartStep one, ChartStep other)
    {
        const double Golden = 0.381966;
        const double Touching = 2 * Accuracy.Length;
        var (edge, beside) = (one.Use.Edge, other.Use.Edge);
        var (low, high) = (one.Start, one.End);
        var shared = ((TrueVertex[])[edge.From, edge.To]).Intersect([beside.From, beside.To]).ToList();
        if (shared.Count > 0 && edge.Curve is StraightCurve && beside.Curve is StraightCurve)
            return null;
        for (var i = 0; i < 40; i++)
        {
            var (first, second) = (low + Golden * (high - low), high - Golden * (high - low));
            (low, high) = GapAt(first) < GapAt(second) ? (low, second) : (first, high);
        }

        if (GapAt(low) > Touching)
            return null;
        var isAtVertex =
            (shared.Contains(edge.From) && GapAt((low + edge.Start) / 2) < 2 * Touching)
            || (shared.Contains(edge.To) && GapAt((low + edge.End) / 2) < 2 * Touching);
        return isAtVertex ? null : edge.Curve.At(low);

        double GapAt(double t)
        {
            var point = edge.Curve.At(t);
            var nearest = beside.Curve.ParameterOf(point, other.Start);
            return point.DistanceTo(beside.Curve.At(Math.Clamp(nearest, other.Start, other.End)));
        }
    }

    /// <param name="Start">The edge's parameter at <paramref name="From"/>.</param>
    private readonly record struct ChartStep(TrueCoedge Use, double Start, double End, Xyz From, Xyz To)
    {
        /// <summary>In space.</summary>
        public Envelope Envelope
        {
            get
            {
                var curve = Use.Edge.Curve;
                var (from, to) = (curve.At(Start), curve.At(End));
                var sag = curve.At((Start + End) / 2).DistanceTo((from + to) / 2);
                return Envelope.Of([from, to]).Grown(2 * sag + 2 * Accuracy.Length);
            }
        }
    }
}
