using FeatureHistory.Features.Solving;

namespace FeatureHistory.Features.Sketches;

/// <summary>How finely curves are cut into straight edges.</summary>
/// <param name="SegmentsOf">How many edges a full circle of some radius gets.</param>
/// <param name="Deviation">How far an edge may lie from a spline, if that is limited.</param>
internal sealed record Fineness(Func<Rational, int> SegmentsOf, Rational? Deviation);

/// <summary>A curve of a sketch, cut into straight edges and run one way.</summary>
/// <param name="Points">With both ends. A closed curve's first is its last.</param>
/// <param name="IsForward">Whether it runs as its entity does.</param>
internal sealed record FacetedCurve(Entity Curve, IReadOnlyList<(Rational X, Rational Y)> Points, bool IsForward = true)
{
    // A station nearer to an arc's end than this part of a step would leave a sliver.
    private const double LeastStep = 0.02;
    private const int MostHalvings = 12;
    private const int PlacesOnSpline = 9;

    public FacetedCurve Reversed => new(Curve, [.. Points.Reverse()], !IsForward);

    public static FacetedCurve Of(Entity curve, Fineness fineness) =>
        new(
            curve,
            curve.Kind switch
            {
                EntityKind.Line => [curve.ExactPoint(0), curve.ExactPoint(1)],
                EntityKind.Spline => OfSpline(curve, fineness),
                _ => OfConic(curve, fineness),
            }
        );

    /// <summary>Exactly parallel, and of length 1 but for rounding.</summary>
    public static (Rational X, Rational Y) Unit((Rational X, Rational Y) way)
    {
        if (way.X.Sign == 0 || way.Y.Sign == 0)
            return (way.X.Sign, way.Y.Sign);
        var scale = Decimals.Of(1 / Xy.Of(way).Length);
        return (scale * way.X, scale * way.Y);
    }

    /// <summary>The unit vector along the true curve at one of its points.</summary>
    public (Rational X, Rational Y) TangentAt(int index)
    {
        var (x, y) = Points[index];
        var sign = IsForward ? 1 : -1;
        if (Curve.Kind == EntityKind.Line)
            return Unit((Points[1].X - Points[0].X, Points[1].Y - Points[0].Y));
        if (Curve.IsRound)
            return (sign * (Curve.Numbers[1] - y) / Curve.Radius, sign * (x - Curve.Numbers[0]) / Curve.Radius);
        var way = Curve.Kind == EntityKind.Spline ? AlongSpline(index) : sign * AlongEllipse(Xy.Of(Points[index]));
        if (way.Length == 0)
            throw new ShapeException($"'{Curve.Id}' turns back on itself at {Xy.Of(Points[index])}");
        return (
            Decimals.Round(Decimals.Of(way.X / way.Length), 12),
            Decimals.Round(Decimals.Of(way.Y / way.Length), 12)
        );
    }

    // Its inner points are among those of the full circle, which starts on +x as a cylinder does. So arcs about one
    // centre have their corners on the same rays, whatever their ends.
    private static List<(Rational X, Rational Y)> OfConic(Entity curve, Fineness fineness)
    {
        var (x, y) = curve.ExactPoint(0);
        var first = curve.IsRound ? (X: curve.Radius, Y: 0) : (X: curve.Numbers[2] - x, Y: curve.Numbers[3] - y);
        var major = curve.IsRound ? curve.Radius : Decimals.Of(Xy.Of(first).Length);
        if (major.Sign <= 0 || curve.Radius.Sign <= 0)
            throw new ShapeException($"'{curve.Id}' has no radius");
        var second = (X: -first.Y * curve.Radius / major, Y: first.X * curve.Radius / major);
        var segments = fineness.SegmentsOf(major > curve.Radius ? major : curve.Radius);
        if (curve.Ends is not var (from, to))
            return Stations(0, segments);

        var start = AngleOf(from);
        var end = start + Angles.Positive(AngleOf(to) - start);
        var step = 2 * Math.PI / segments;
        var inner = Stations((int)Math.Ceiling(start / step + LeastStep), (int)Math.Floor(end / step - LeastStep));

        // An arc between two stations would be its chord, which encloses nothing with a line.
        if (inner.Count == 0 && end - start > step / 4)
            inner.Add(At(Decimals.Round(Decimals.Of(Angles.ToDegrees(start + end) / 2), 3)));
        return [curve.ExactPoint(from), .. inner, curve.ExactPoint(to)];

        double AngleOf(int place)
        {
            var spoke = curve.PointAt(place) - curve.PointAt(0);
            return new Xy(Share(Xy.Of(first)), Share(Xy.Of(second))).Angle;

            double Share(Xy axis) => spoke.Dot(axis) / axis.Dot(axis);
        }

        List<(Rational X, Rational Y)> Stations(int low, int high)
        {
            Faceting.RequireFew([high - low]);
            var numbers = Enumerable.Range(low, Math.Max(0, high - low + 1));
            return [.. numbers.Select(station => At(new Rational(360L * station, segments)))];
        }

        (Rational X, Rational Y) At(Rational degrees)
        {
            var cos = Trigonometry.Cos(degrees);
            var sin = Trigonometry.Sin(degrees);
            return (x + cos * first.X + sin * second.X, y + cos * first.Y + sin * second.Y);
        }
    }

    // Each piece is halved until it bends no more than a circle does between two stations, and keeps the deviation.
    private static List<(Rational X, Rational Y)> OfSpline(Entity curve, Fineness fineness)
    {
        var basis = curve.Basis!;
        Xy[] poles = [.. Enumerable.Range(0, curve.PointCount).Select(curve.PointAt)];
        var mostBulge = Math.PI / 4 / fineness.SegmentsOf(0);
        var mostSag = fineness.Deviation?.ToDouble() / 2 ?? double.MaxValue;
        List<(Rational X, Rational Y)> points = [Exact(0)];
        foreach (var (low, high) in basis.Breaks.Zip(basis.Breaks.Skip(1)))
            Halve(low, high, 0);
        if (basis.IsClosed)
            points[^1] = points[0];
        else
            (points[0], points[^1]) = (curve.ExactPoint(0), curve.ExactPoint(curve.PointCount - 1));
        return points;

        void Halve(double low, double high, int depth)
        {
            var from = basis.PointAt(low, poles);
            var to = basis.PointAt(high, poles);
            var sag = Enumerable
                .Range(1, 3)
                .Max(i => basis.PointAt(low + i * (high - low) / 4, poles).DistanceTo(from, to));
            if (depth < MostHalvings && sag > Math.Min(mostSag, mostBulge * from.DistanceTo(to)) + 1e-9)
            {
                Halve(low, (low + high) / 2, depth + 1);
                Halve((low + high) / 2, high, depth + 1);
            }
            else if (Exact(high) != points[^1])
            {
                points.Add(Exact(high));
                Faceting.RequireFew([points.Count]);
            }
        }

        (Rational X, Rational Y) Exact(double parameter)
        {
            var (x, y) = basis.PointAt(parameter, poles);
            return (Decimals.Round(Decimals.Of(x), PlacesOnSpline), Decimals.Round(Decimals.Of(y), PlacesOnSpline));
        }
    }

    private Xy AlongEllipse(Xy point)
    {
        var axis = Curve.PointAt(1) - Curve.PointAt(0);
        var outwards = point - Curve.PointAt(0);
        var minor = Curve.Radius.ToDouble();
        var square = axis.Dot(axis);
        return (outwards + (minor * minor / square - 1) * outwards.Dot(axis) / square * axis).Left;
    }

    // An end points to the next pole. Elsewhere it is the tangent of the circle through a point and its neighbours.
    private Xy AlongSpline(int index)
    {
        var count = Points.Count - 1;
        var at = Xy.Of(Points[index]);
        if (Curve.Ends is not null && index % count == 0)
        {
            var poles = Enumerable.Range(0, Curve.PointCount).Select(Curve.PointAt).ToList();
            if (IsForward != (index == 0))
                poles.Reverse();
            return (index == 0 ? 1 : -1) * (poles.Find(pole => pole != poles[0]) - poles[0]);
        }

        var before = at - Xy.Of(Points[(index + count - 1) % count]);
        var after = Xy.Of(Points[index % count + 1]) - at;
        return after.Dot(after) * before + before.Dot(before) * after;
    }
}
