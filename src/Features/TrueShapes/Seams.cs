namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// Lays a face out flat in its surface's parameters. The surface is turned so that its angles start clear of the face.
/// Where the face goes all the way round, it is cut open there by a seam: an edge that it uses both ways.
/// </summary>
internal static class Seams
{
    // In radians. A seam keeps this far from a vertex that it does not pass through, and from grazing an edge.
    private const double Clearance = 0.01;
    private const double Exactly = 1e-7;
    private const int Trials = 48;

    /// <returns>Whether its boundary allows that.</returns>
    public static bool Add(TrueFace face)
    {
        if (face.Carrier is not TurnedCarrier surface)
            return true;
        if (surface.Kind == SurfaceKind.Sphere)
            face.Carrier = surface = WithBestAxis(surface, face);
        face.Carrier = surface = surface with { Start = surface.Away(BestStart(face, 0)) };
        if (surface.IsRing)
            face.Carrier = surface = surface with { TubeStart = BestStart(face, 1) };
        return Cut(face, surface, 0) && (!surface.IsRing || Cut(face, surface, 1));
    }

    // Any axis will do for a ball. That of its rims is best, or else one whose poles are far from its edges.
    private static TurnedCarrier WithBestAxis(TurnedCarrier ball, TrueFace face)
    {
        var rims = face.Uses.Where(use => use.From == use.To).Select(use => use.Edge.Curve).OfType<OvalCurve>();
        var ways = face.Uses.SelectMany(use => use.Edge.Points).Select(at => (at - ball.Origin).Unit).ToList();
        if (ways.Count == 0)
            return ball;
        int[] steps = [-2, -1, 0, 1, 2];
        var lattice = from x in steps from y in steps from z in steps[3..].Append(0) select new Xyz(x, y, z);
        var axes = rims.Select(rim => rim.Normal).Where(axis => Nearness(axis) < 0.9999).Take(1).ToList();
        if (axes.Count == 0)
            axes.AddRange(lattice.Where(way => way.Length > 0).Select(way => way.Unit));
        return new TurnedCarrier(ball.Origin, axes.MinBy(Nearness), 0, ball.Tube, 0);

        double Nearness(Xyz axis) => ways.Max(way => Math.Abs(way.Dot(axis)));
    }

    private static double BestStart(TrueFace face, int parameter)
    {
        var spans = face.Uses.Select(use => SpanOf(face.Carrier, use.Edge, parameter)).ToList();
        var atVertices = spans.Where(span => !span.IsClosed).Select(span => span.First).Take(Trials);
        var between = Enumerable.Range(0, Trials).Select(i => (i + 0.37) * Math.Tau / Trials);
        return ((double[])[0, Math.PI, .. atVertices, .. between]).MinBy(start =>
            spans.Sum(span => span.CostOf(start))
        );
    }

    private static AngleSpan SpanOf(Carrier surface, TrueEdge edge, int parameter)
    {
        // An edge may turn back just before its end, so it is looked at more closely there.
        var step = edge.Stations[1] - edge.Start;
        var nearEnds = ((double[])[0.01, 0.05, 0.25]).SelectMany(share =>
            (double[])[edge.Start + share * step, edge.End - share * step]
        );
        var points = edge.Stations.Concat(nearEnds).Order().Select(edge.Curve.At);
        var angles = new List<double>();
        foreach (var point in points.Where(point => !surface.IsPole(point)).DefaultIfEmpty(edge.Middle))
        {
            var angle = surface.Locate(point)[parameter];
            angles.Add(angles.Count == 0 ? angle : angles[^1] + Bearings.NearZero(angle - angles[^1]));
        }

        var isCircle = edge.From == edge.To && edge.Curve is OvalCurve;
        return new AngleSpan(angles[0], angles[^1], angles.Min(), angles.Max(), isCircle);
    }

    // The boundary arrives at the seam and leaves it by turns, and between the two the seam lies in the face.
    private static bool Cut(TrueFace face, TurnedCarrier surface, int parameter)
    {
        foreach (var edge in face.Uses.Select(use => use.Edge).Distinct())
            edge.Split([.. Crossings(face, edge, parameter).Select(t => (t, new TrueVertex(edge.Curve.At(t))))]);
        var curve = parameter == 0 ? surface.Meridian(surface.Start) : surface.Parallel(0);
        var stops = StopsOf(face, parameter);
        var depths = new List<int> { 0 };
        foreach (var stop in stops)
            depths.Add(depths[^1] + stop.Change);
        var least = depths.Min();
        if (depths.Max() - least > 1 || (depths[^1] != 0 && surface.IsClosedIn(1 - parameter) && parameter == 0))
            return false;
        if (depths.Max() == least && !IsAllInside(face, surface, parameter))
            return true;
        var inside = depths.Max();
        for (var i = 1; i < stops.Count; i++)
        {
            if (depths[i] == inside)
                AddSeam(stops[i - 1], stops[i]);
        }

        if (parameter == 1)
            return true;
        if (surface.IsRing)
        {
            if (stops.Count == 0)
                stops.Add(new SeamStop(0, new TrueVertex(curve.At(0)), 0));
            if (depths[0] == inside)
                AddSeam(stops[^1], stops[0] with { At = stops[0].At + Math.Tau });
            return true;
        }

        var (low, high) = surface.Poles;
        if ((depths[0] == inside && double.IsInfinity(low)) || (depths[^1] == inside && double.IsInfinity(high)))
            return false;
        if (stops.Count == 0)
            AddSeam(PoleAt(low), PoleAt(high));
        if (stops.Count > 0 && depths[0] == inside)
            AddSeam(PoleAt(low), stops[0]);
        if (stops.Count > 0 && depths[^1] == inside)
            AddSeam(stops[^1], PoleAt(high));
        return true;

        SeamStop PoleAt(double v)
        {
            var known = face.Uses.Select(use => use.From);
            var vertex = known.FirstOrDefault(one => one.Point.DistanceTo(curve.At(v)) < 10 * Accuracy.Length);
            return new SeamStop(v, vertex ?? new TrueVertex(curve.At(v)), 0);
        }

        void AddSeam(SeamStop from, SeamStop to)
        {
            var seam = new TrueEdge(curve, from.At, to.At, from.Vertex, to.Vertex);
            if (to.At > from.At)
                face.Uses.AddRange([new TrueCoedge(seam, true), new TrueCoedge(seam, false)]);
        }
    }

    // With no edge across the seam, the boundary encloses either the face or all the rest of a closed surface.
    private static bool IsAllInside(TrueFace face, TurnedCarrier surface, int parameter) =>
        parameter == 0 && surface.Tube > 0 && Math.Abs(face.FacetArea) - face.Measure().Area > surface.WholeArea / 2;

    // The vertices on the seam in their order, and how the boundary on the side of a full turn starts or stops there.
    private static List<SeamStop> StopsOf(TrueFace face, int parameter)
    {
        var sign = parameter == 0 ? face.Sense : -face.Sense;
        var stops = new List<SeamStop>();
        foreach (var use in face.Uses)
        foreach (var isEnd in (bool[])[false, true])
        {
            var vertex = isEnd == use.IsForward ? use.Edge.To : use.Edge.From;
            if (face.Carrier.IsPole(vertex.Point) || !face.IsOnSeam(vertex.Point, parameter))
                continue;
            var at = face.Locate(use, isEnd == use.IsForward ? use.Edge.End : use.Edge.Start);
            var along = parameter == 1 ? at.X : face.Carrier.Locate(vertex.Point).Y;
            stops.Add(
                new SeamStop(
                    along,
                    vertex,
                    at[parameter] < Math.PI ? 0
                        : isEnd ? sign
                        : -sign
                )
            );
        }

        // Once the first seam is there, a vertex on it is at both ends of the second.
        var places = stops.GroupBy(stop => (stop.Vertex, parameter == 1 && stop.At > Math.PI));
        return
        [
            .. places
                .Select(same => same.First() with { Change = same.Sum(stop => stop.Change) })
                .OrderBy(stop => stop.At),
        ];
    }

    private static IEnumerable<double> Crossings(TrueFace face, TrueEdge edge, int parameter)
    {
        var last = -1;
        for (var i = 0; i < edge.Points.Length; i++)
        {
            if (face.Carrier.IsPole(edge.Points[i]) || face.IsOnSeam(edge.Points[i], parameter))
                continue;
            if (last >= 0 && Math.Abs(AngleAt(edge.Stations[i]) - AngleAt(edge.Stations[last])) > Math.PI)
                yield return Bisect(edge.Stations[last], edge.Stations[i]);
            last = i;
        }

        double AngleAt(double t) => face.Carrier.Locate(edge.Curve.At(t))[parameter];

        double Bisect(double from, double to)
        {
            var startsHigh = AngleAt(from) > Math.PI;
            for (var step = 0; step < 50; step++)
            {
                var middle = (from + to) / 2;
                (from, to) = AngleAt(middle) > Math.PI == startsHigh ? (middle, to) : (from, middle);
            }

            return from;
        }
    }

    private readonly record struct SeamStop(double At, TrueVertex Vertex, int Change);

    /// <summary>The angles that an edge passes through.</summary>
    /// <param name="IsClosed">Whether it is a whole circle or ellipse, whose vertex may be anywhere.</param>
    private readonly record struct AngleSpan(double First, double Last, double Least, double Most, bool IsClosed)
    {
        public double CostOf(double start)
        {
            if (IsClosed && Math.Abs(Last - First) > Math.PI)
                return 1;
            var gaps = ((double[])[First, Last, Least, Most])
                .Select(angle => Math.Abs(Bearings.NearZero(angle - start)))
                .ToList();
            var isAtEnd = Math.Min(gaps[0], gaps[1]) < Exactly;
            var grazes = gaps.Exists(gap => gap < Clearance && (gap > Exactly || !isAtEnd));
            var crosses = Bearings.InTurn(start - Least - Exactly) < Most - Least - 2 * Exactly;
            return (grazes ? 100 : 0) + (crosses ? 2 : 0) + (isAtEnd ? 0.25 : 0);
        }
    }
}
