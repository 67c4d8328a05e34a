using System.Numerics;

namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>
/// OpenSCAD's <c>offset</c>, with its corners where it puts them. Each loop is moved edge by edge, in doubles, and by
/// way of the old corner where neighbours overlap. What the new loops wind around is then found exactly.
/// </summary>
/// <param name="step">For round corners: the turn from one of their points to the next.</param>
internal sealed class CsgOffset(double distance, Complex? step, bool isChamfered, OpenScadVersion version)
{
    private const int Places = 9;
    private const double Negligible = 1e-9;
    private const double LongestMitre = 1e6;

    // In degrees. 2021.01 lets a step lie at most a quarter of the radius from its arc.
    private const double WidestStep = 82.8192442185;

    // In radians: a rest of an arc that is shorter than this gets no point of its own.
    private const double LeastRest = 1e-6;

    public static Figure Of(CsgNode node, Figure figure, OpenScadVersion version)
    {
        var given = node.Bind("r", "delta", "chamfer");
        var isRound = given["r"] != Value.Null || given["delta"] == Value.Null;
        var distance = given.Given.ContainsKey(isRound ? "r" : "delta") ? given.Signed(isRound ? "r" : "delta") : 1;
        if (distance.Sign == 0)
            return figure;
        if (distance.Sign * distance > (long)Point.Limit)
            throw node.Fault("its distance is beyond all coordinates");
        var fragments = Value.Of(isRound ? given.Resolution.Fragments(distance.Sign * distance) : 3);
        var share = 360.0 / given.Require("its number of fragments", CommonFields.Segments.Form, fragments).AsInteger;
        var angle = Decimals.Of(version == OpenScadVersion.Current ? share : Math.Min(WidestStep, share));
        var step = new Complex(Trigonometry.Cos(angle).ToDouble(), distance.Sign * Trigonometry.Sin(angle).ToDouble());
        var offset = new CsgOffset(distance.ToDouble(), isRound ? step : null, given.Flag("chamfer"), version);
        return Figure.Within(figure.Loops.Select(offset.Move));
    }

    private static Complex Unit(Complex way) => way / Math.Sqrt(Dot(way, way));

    private static double Dot(Complex a, Complex b) => a.Real * b.Real + a.Imaginary * b.Imaginary;

    private static double Cross(Complex a, Complex b) => a.Real * b.Imaginary - a.Imaginary * b.Real;

    private static Rational Rounded(double coordinate) => Decimals.Round(Decimals.Of(coordinate), Places);

    private List<Point> Move(IReadOnlyList<Point> loop)
    {
        var all = loop.Select(point => new Complex(point[0], point[1])).ToList();
        var corners = all.Where((at, i) => IsApart(at, all[(i + 1) % all.Count])).ToList();
        var count = corners.Count;
        var normals = corners.Select((at, i) => Unit(corners[(i + 1) % count] - at) * -Complex.ImaginaryOne).ToList();
        if (count < 3 || !normals.TrueForAll(Complex.IsFinite))
            return [];
        return
        [
            .. from i in Enumerable.Range(0, count)
            from way in Corner(normals[(i + count - 1) % count], normals[i])
            let moved = corners[i] + distance * way
            select Point.At(Rounded(moved.Real), Rounded(moved.Imaginary), 0),
        ];

        static bool IsApart(Complex one, Complex other) => Dot(one - other, one - other) > Negligible * Negligible;
    }

    // From a corner to the points that it becomes, in units of the distance.
    private List<Complex> Corner(Complex before, Complex after)
    {
        var sine = Cross(before, after) * Math.Sign(distance);
        var cosine = Dot(before, after);
        if (Math.Abs(sine * distance) < Negligible && cosine > 0)
            return [before];
        if (sine < 0)
            return [before, Complex.Zero, after];
        if (step is { } turn)
            return [.. Arc(before, after, turn), after];
        if (!isChamfered && 1 + cosine >= 2 / (LongestMitre * LongestMitre))
            return [(before + after) / (1 + cosine)];

        // A chamfer touches the circle about the corner. The tangent is that of a quarter of the turn.
        var tangent =
            Math.Sqrt(Math.Max(0, 1 - cosine) / 2) / (1 + Math.Sqrt(Math.Max(0, 1 + cosine) / 2)) * Math.Sign(distance);
        return [before * new Complex(1, tangent), after * new Complex(1, -tangent)];
    }

    // Whole steps, for as long as something is left after one: in 2021.01, more than half a step.
    private IEnumerable<Complex> Arc(Complex from, Complex to, Complex turn)
    {
        var cosineOfHalfStep = Math.Sqrt((1 + turn.Real) / 2);
        yield return from;
        for (var at = from * turn; IsShort(at); at *= turn)
            yield return at;

        bool IsShort(Complex at)
        {
            var sineOfRest = Cross(at, to) * Math.Sign(turn.Imaginary);
            return version == OpenScadVersion.Current
                ? sineOfRest > LeastRest
                : sineOfRest > 0 && Dot(at, to) < cosineOfHalfStep - Negligible * Negligible * LongestMitre;
        }
    }
}
