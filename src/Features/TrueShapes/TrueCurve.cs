namespace FeatureHistory.Features.TrueShapes;

/// <summary>The whole curve that a true edge lies on.</summary>
internal abstract record TrueCurve
{
    public abstract Xyz At(double t);

    public abstract Xyz Velocity(double t);

    /// <summary>Of the nearest point. On a closed curve it is within half a turn of the one given.</summary>
    public abstract double ParameterOf(Xyz point, double near = 0);

    /// <summary>Rising parameters, with the ends, between which the curve is smooth and nearly straight.</summary>
    public abstract IEnumerable<double> Stations(double from, double to);

    public double DistanceTo(Xyz point) => At(ParameterOf(point)).DistanceTo(point);

    protected static IEnumerable<double> Evenly(double from, double to, int steps) =>
        Enumerable.Range(0, steps + 1).Select(i => from + (to - from) * i / steps);
}

/// <param name="Way">A unit vector, if points are to be found on it.</param>
internal sealed record StraightCurve(Xyz Origin, Xyz Way) : TrueCurve
{
    public override Xyz At(double t) => Origin + t * Way;

    public override Xyz Velocity(double t) => Way;

    public override double ParameterOf(Xyz point, double near = 0) => (point - Origin).Dot(Way);

    public override IEnumerable<double> Stations(double from, double to) => Evenly(from, to, 2);
}

/// <summary>A circle or an ellipse, with a unit vector and a radius for each of its axes, the longer first.</summary>
internal sealed record OvalCurve(Xyz Centre, Xyz First, Xyz Second, double Major, double Minor) : TrueCurve
{
    private const double Step = Math.Tau / 128;

    public bool IsCircle => Major == Minor;

    public Xyz Normal => First.Cross(Second);

    public static OvalCurve Circle(Xyz centre, Xyz axis, double radius) =>
        new(centre, axis.Across(), axis.Cross(axis.Across()), radius, radius);

    public override Xyz At(double t) => Centre + Major * Math.Cos(t) * First + Minor * Math.Sin(t) * Second;

    public override Xyz Velocity(double t) => Minor * Math.Cos(t) * Second - Major * Math.Sin(t) * First;

    public override double ParameterOf(Xyz point, double near = 0)
    {
        var t = Math.Atan2((point - Centre).Dot(Second) / Minor, (point - Centre).Dot(First) / Major);
        for (var step = 0; step < 4 && !IsCircle; step++)
        {
            var velocity = Velocity(t);
            t += Math.Clamp((point - At(t)).Dot(velocity) / velocity.Dot(velocity), -0.1, 0.1);
        }

        return near + Bearings.NearZero(t - near);
    }

    public override IEnumerable<double> Stations(double from, double to) =>
        Evenly(from, to, Math.Max(4, (int)Math.Ceiling((to - from) / Step)));
}
