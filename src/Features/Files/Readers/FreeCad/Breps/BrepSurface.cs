namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>A surface, as the point at each pair of parameters.</summary>
internal sealed record BrepSurface(Func<double, double, Xyz> At)
{
    /// <summary>Null unless it is a plane, whose parameters are this x and y.</summary>
    public Pose? Plane { get; private init; }

    /// <summary>How many pieces it has, in the parameter that has more, that may each bend in their own way.</summary>
    public int Spans { get; private init; } = 1;

    public static BrepSurface Read(BrepInput input, int level = 0)
    {
        var code = level < BrepCurve.MostLevels ? input.Code() : throw input.Fault("surfaces are nested too deeply");
        switch (code)
        {
            case 1:
                var plane = BrepCurve.ReadFrame(input);
                return new BrepSurface((u, v) => plane.Apply(new Xyz(u, v))) { Plane = plane };
            case >= 2 and <= 5:
                return AboutAxis(input, code);
            case 6:
                var way = input.Point();
                var section = BrepCurve.Read(input, isFlat: false);
                return new BrepSurface((u, v) => section.At(u) + v * way) { Spans = section.Spans };
            case 7:
                var point = input.Point();
                var axis = input.Point();
                var meridian = BrepCurve.Read(input, isFlat: false);
                return new BrepSurface((u, v) => Pose.Turning(point, axis, u).Apply(meridian.At(v)))
                {
                    Spans = meridian.Spans,
                };
            case 8 or 9:
                return Spline(input, isBezier: code == 8);
            case 10:
                input.SkipReals(4);
                return Read(input, level + 1);
            case 11:
                var distance = input.Real();
                var basis = Read(input, level + 1);
                return new BrepSurface((u, v) => basis.At(u, v) + distance * basis.AreaAt(u, v).Unit)
                {
                    Spans = basis.Spans,
                };
            default:
                throw input.Fault($"there is no surface of type {code}");
        }
    }

    /// <summary>The normal, as long as the area that a unit of the parameters covers there.</summary>
    public Xyz AreaAt(double u, double v)
    {
        const double Step = 1e-6;
        if (Plane is not null)
            return Plane.X.Cross(Plane.Y);
        var here = At(u, v);
        return (At(u + Step, v) - here).Cross(At(u, v + Step) - here) / (Step * Step);
    }

    private static BrepSurface AboutAxis(BrepInput input, int code)
    {
        var frame = BrepCurve.ReadFrame(input);
        var radius = input.Real();
        var second = code is 3 or 5 ? input.Real() : 0;
        var (sine, cosine) = Math.SinCos(second);
        Func<double, Xyz> meridian = code switch
        {
            2 or 3 => v => new Xyz(radius + v * sine, v * cosine),
            4 => v => new Xyz(radius * Math.Cos(v), radius * Math.Sin(v)),
            _ => v => new Xyz(radius + second * Math.Cos(v), second * Math.Sin(v)),
        };
        return new BrepSurface(
            (u, v) =>
            {
                var (distance, height, _) = meridian(v);
                return frame.Apply(new Xyz(distance * Math.Cos(u), distance * Math.Sin(u), height));
            }
        );
    }

    private static BrepSurface Spline(BrepInput input, bool isBezier)
    {
        var isRational = input.Flag() | input.Flag();
        bool[] arePeriodic = isBezier ? [false, false] : [input.Flag(), input.Flag()];
        int[] degrees = [input.Degree(), input.Degree()];
        int[] counts = isBezier ? [degrees[0] + 1, degrees[1] + 1] : [input.Count(), input.Count()];
        int[] knotCounts = isBezier ? [] : [input.Count(), input.Count()];
        var poles = BrepCurve.ReadPoles(input, (long)counts[0] * counts[1], isRational, isFlat: false);
        var alongU = KnotsOf(0);
        var alongV = KnotsOf(1);
        return new BrepSurface(At) { Spans = counts.Max() };

        KnotVector KnotsOf(int i) =>
            isBezier
                ? KnotVector.OfBezier(degrees[i])
                : new KnotVector(degrees[i], counts[i], arePeriodic[i], BrepCurve.ReadKnots(input, knotCounts[i]));

        Xyz At(double u, double v)
        {
            var sum = default(Xyz);
            var total = 0.0;
            var columns = alongV.At(v);
            foreach (var row in alongU.At(u))
            {
                foreach (var column in columns)
                {
                    var (point, weight) = poles[row.Pole * counts[1] + column.Pole];
                    sum += row.Share * column.Share * weight * point;
                    total += row.Share * column.Share * weight;
                }
            }

            return sum / total;
        }
    }
}
