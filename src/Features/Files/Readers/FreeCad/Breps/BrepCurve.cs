namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>A curve in space, or in the parameters of a surface.</summary>
internal sealed record BrepCurve(Func<double, Xyz> At)
{
    public const int MostLevels = 8;

    public bool IsLine { get; private init; }

    /// <summary>Null unless it is a circle, which runs counter-clockwise about this z.</summary>
    public (Pose Frame, double Radius)? Circle { get; private init; }

    /// <summary>How many pieces it has that may each bend in their own way.</summary>
    public int Spans { get; private init; } = 1;

    public static BrepCurve Read(BrepInput input, bool isFlat, int level = 0)
    {
        var code = level < MostLevels ? input.Code() : throw input.Fault("curves are nested too deeply");
        switch (code)
        {
            case 1:
                var start = input.Point(isFlat);
                var way = input.Point(isFlat);
                return new BrepCurve(t => start + t * way) { IsLine = true };
            case >= 2 and <= 5:
                return Conic(input, code, isFlat);
            case 6 or 7:
                return Spline(input, isBezier: code == 6, isFlat);
            case 8:
                input.SkipReals(2);
                return Read(input, isFlat, level + 1);
            case 9:
                var distance = input.Real();
                var up = isFlat ? Xyz.UnitZ : input.Point();
                var basis = Read(input, isFlat, level + 1);
                return new BrepCurve(t =>
                    basis.At(t) + distance * (basis.At(t + 1e-6) - basis.At(t - 1e-6)).Cross(up).Unit
                )
                {
                    Spans = basis.Spans,
                };
            default:
                throw input.Fault($"there is no curve of type {code}");
        }
    }

    public static Pose ReadFrame(BrepInput input, bool isFlat = false)
    {
        var origin = input.Point(isFlat);
        var z = isFlat ? Xyz.UnitZ : input.Point();
        return new Pose(input.Point(isFlat), input.Point(isFlat), z, origin);
    }

    public static (Xyz Point, double Weight)[] ReadPoles(BrepInput input, long count, bool isRational, bool isFlat) =>
        count <= input.Remaining
            ? [.. Enumerable.Range(0, (int)count).Select(_ => (input.Point(isFlat), isRational ? input.Real() : 1))]
            : throw input.Fault("it has no room for the poles of a spline");

    public static List<(double, int)> ReadKnots(BrepInput input, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (input.Real(), input.Integer()))];

    public static BrepCurve Through((Xyz Point, double Weight)[] poles, KnotVector knots) =>
        new(t =>
        {
            var sum = default(Xyz);
            var weight = 0.0;
            foreach (var (pole, share) in knots.At(t))
            {
                sum += share * poles[pole].Weight * poles[pole].Point;
                weight += share * poles[pole].Weight;
            }

            return sum / weight;
        })
        {
            Spans = poles.Length,
        };

    private static BrepCurve Conic(BrepInput input, int code, bool isFlat)
    {
        var frame = ReadFrame(input, isFlat);
        var a = input.Real();
        var b = code is 3 or 5 ? input.Real() : a;
        return code switch
        {
            4 => new BrepCurve(t => frame.Apply(new Xyz(t * t / (4 * a), t))),
            5 => new BrepCurve(t => frame.Apply(new Xyz(a * Math.Cosh(t), b * Math.Sinh(t)))),
            _ => new BrepCurve(t => frame.Apply(new Xyz(a * Math.Cos(t), b * Math.Sin(t))))
            {
                Circle = code == 2 ? (frame, a) : null,
            },
        };
    }

    private static BrepCurve Spline(BrepInput input, bool isBezier, bool isFlat)
    {
        var isRational = input.Flag();
        var isPeriodic = !isBezier && input.Flag();
        var degree = input.Degree();
        if (isBezier)
            return Through(ReadPoles(input, degree + 1, isRational, isFlat), KnotVector.OfBezier(degree));
        var poleCount = input.Count();
        var knotCount = input.Count();
        var poles = ReadPoles(input, poleCount, isRational, isFlat);
        return Through(poles, new KnotVector(degree, poleCount, isPeriodic, ReadKnots(input, knotCount)));
    }
}
