using FeatureHistory.Features.Solving;

namespace FeatureHistory.Features.Sketches;

/// <summary>How finely curves are cut into straight edges.</summary>
/// <param name="SegmentsOf">How many edges a full circle of some radius gets.</param>
/// <param name="Deviation">How far an edge may lie from a spline, if that is limited.</param>
internal sealed record Fineness(Func<Rational, int> SegmentsOf, Rational? Deviation);

/// <summary>A curve of a sketch, cut into straight edges and run one way.</summary>
/// <param name="Points">With both ends. A closed curve's first is its last.</param>
/// <param name="IsForward">Whether it runs as its entity does.</param>
internal sealed record Stroke(Entity Curve, IReadOnlyList<(Rational X, Rational Y)> Points, bool IsForward = true)
{
    // A station nearer to an arc's end than this part of a step would leave a sliver.
    private const double LeastStep = 0.02;
    private const int MostHalvings = 12;
    private const int PlacesOnSpline = 9;

    public Stroke Reversed => new(Curve, [.. Points.Reverse()], !IsForward);

    public static Stroke Of(Entity curve, Fineness fineness) =>
        new(
            curve,
            curve.Kind switch
            {
                EntityKind.Line => [curve.ExactPoint(0), curve.ExactPoint(1)],
                EntityKind.Spline => OfSpline(curve, fineness),
                _ => OfConic(curve, fineness),
            }
        );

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
        var end = start + Radians.Positive(AngleOf(to) - start);
        var step = 2 * Math.PI / segments;
        var inner = Stations((int)Math.Ceiling(start / step + LeastStep), (int)Math.Floor(end / step - LeastStep));

        // An arc between two stations would be its chord, which encloses nothing with a line.
        if (inner.Count == 0 && end - start > step / 4)
            inner.Add(At(Decimals.Round(Decimals.Of(Radians.ToDegrees(start + end) / 2), 3)));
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
            var sag = Enumerable.Range(1, 3).Max(i => basis.PointAt(low + i * (high - low) / 4, poles).DistanceTo(from, to));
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
}
