namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// A line or a circle turned about an axis: a cylinder, a cone, a sphere or a torus. u is the angle about the axis,
/// and v runs along the line, or is the angle on the circle.
/// </summary>
/// <param name="Radius">Of the line at the origin, or of the circle's centre. It is negative beyond the axis.</param>
/// <param name="Tube">The circle's radius, or 0 for a line.</param>
/// <param name="Lean">The angle at which the line leaves the axis. It is not negative.</param>
internal sealed record TurnedCarrier(Xyz Origin, Xyz Axis, double Radius, double Tube, double Lean) : Carrier
{
    /// <summary>Where u is 0.</summary>
    public Xyz Start { get; init; } = Axis.Across();

    /// <summary>For a ring: the angle from the outer equator at which v is 0.</summary>
    public double TubeStart { get; init; }

    public SurfaceKind Kind =>
        Tube > 0 ? (Radius == 0 ? SurfaceKind.Sphere : SurfaceKind.Torus)
        : Lean > 0 ? SurfaceKind.Cone
        : SurfaceKind.Cylinder;

    public override (double Low, double High) Poles
    {
        get
        {
            if (Kind == SurfaceKind.Cone)
                return (-Radius / Math.Sin(Lean), double.PositiveInfinity);
            if (Tube == 0 || IsRing)
                return base.Poles;
            var reach = Math.Acos(Math.Max(-1, -Radius / Tube));
            return (-reach, reach);
        }
    }

    /// <summary>Whether it is a torus that stays clear of its axis.</summary>
    public bool IsRing => Tube > 0 && Radius > Tube + Accuracy.Length;

    /// <summary>Of a sphere or a torus.</summary>
    public double WholeArea
    {
        get
        {
            var reach = IsRing ? Math.PI : Poles.High;
            return 2 * Math.Tau * Tube * (Radius * reach + Tube * Math.Sin(reach));
        }
    }

    public static TurnedCarrier Of(TrueSurface surface)
    {
        var origin = Xyz.Of(surface.Origin);
        var axis = new Xyz(surface.Axis.X, surface.Axis.Y, surface.Axis.Z);
        return surface.Kind switch
        {
            SurfaceKind.Sphere => new TurnedCarrier(origin, axis, 0, surface.Radius, 0),
            SurfaceKind.Torus => new TurnedCarrier(origin, axis, surface.Radius, surface.TubeRadius, 0),
            _ => new TurnedCarrier(
                origin,
                surface.Slope < 0 ? -axis : axis,
                surface.Radius,
                0,
                Math.Atan(Math.Abs(surface.Slope))
            ),
        };
    }

    public override bool IsClosedIn(int parameter) => parameter == 0 || IsRing;

    public override bool IsPole(Xyz point) => (point - Origin).Without(Axis).Length < 10 * Accuracy.Length;

    public override double SpeedOf(int parameter, Xyz point) => parameter == 0 ? Polar(point).Radius : Tube;

    public override (double Distance, Xyz Normal) Probe(Xyz point)
    {
        var (away, radius, height) = Polar(point);
        if (Tube == 0)
        {
            var (sin, cos) = Math.SinCos(Lean);
            return ((radius - Radius) * cos - height * sin, cos * away - sin * Axis);
        }

        var fromMiddle = (radius - Radius) * away + height * Axis;
        var length = fromMiddle.Length;
        return (length - Tube, length > 0 ? fromMiddle / length : away);
    }

    public override Xyz Locate(Xyz point)
    {
        var (away, radius, height) = Polar(point);
        var u = Bearings.InTurn(Math.Atan2(away.Dot(Axis.Cross(Start)), away.Dot(Start)));
        if (Tube == 0)
            return new Xyz(u, (radius - Radius) * Math.Sin(Lean) + height * Math.Cos(Lean));
        var angle = Math.Atan2(height, radius - Radius);
        return new Xyz(u, IsRing ? Bearings.InTurn(angle - TubeStart) : angle);
    }

    public Xyz Away(double u) => Math.Cos(u) * Start + Math.Sin(u) * Axis.Cross(Start);

    /// <summary>The radius and the height at v, as x and y.</summary>
    public Xyz Profile(double v) =>
        Tube == 0
            ? new Xyz(Radius + v * Math.Sin(Lean), v * Math.Cos(Lean))
            : new Xyz(Radius + Tube * Math.Cos(v + TubeStart), Tube * Math.Sin(v + TubeStart));

    /// <summary>The curve on which u is constant, with v as its parameter.</summary>
    public TrueCurve Meridian(Xyz away)
    {
        var middle = Origin + Radius * away;
        if (Tube == 0)
            return new StraightCurve(middle, Math.Sin(Lean) * away + Math.Cos(Lean) * Axis);
        var (sin, cos) = Math.SinCos(TubeStart);
        return new OvalCurve(middle, cos * away + sin * Axis, cos * Axis - sin * away, Tube, Tube);
    }

    /// <summary>The circle on which v is constant, with u as its parameter.</summary>
    public TrueCurve Parallel(double v)
    {
        var (radius, height, _) = Profile(v);
        return new OvalCurve(Origin + height * Axis, Start, Axis.Cross(Start), radius, radius);
    }

    public override bool IsSameAs(Carrier other)
    {
        const double Near = Accuracy.Length / 2;
        if (other is not TurnedCarrier turned || turned.Kind != Kind || Math.Abs(Tube - turned.Tube) > Near)
            return false;
        var shift = turned.Origin - Origin;
        if (Kind == SurfaceKind.Sphere)
            return shift.Length < Near;
        if (!Accuracy.AreParallel(Axis, turned.Axis) || shift.Without(Axis).Length > Near)
            return false;
        if (Math.Abs(Radius + shift.Dot(Axis) * Math.Tan(Lean) - turned.Radius) > Near)
            return false;
        return Kind switch
        {
            SurfaceKind.Torus => shift.Length < Near,
            SurfaceKind.Cone => Axis.Dot(turned.Axis) > 0 && Math.Abs(Lean - turned.Lean) < Accuracy.Angle,
            _ => true,
        };
    }

    // Both integrands are integrated along u by hand, so that a pole, where v stands still, adds nothing.
    public override (double Area, double Volume) Swept(Xyz parameters, Xyz point, Xyz velocity)
    {
        var (u, v, _) = parameters;
        var (radius, height, _) = Profile(v);
        var slope = Tube == 0 ? new Xyz(Math.Sin(Lean), Math.Cos(Lean)) : new Xyz(-height, radius - Radius);
        var rise = velocity.Dot(slope.X * Away(u) + slope.Y * Axis) / slope.Dot(slope);
        var turned = Math.Sin(u) * Start + (1 - Math.Cos(u)) * Axis.Cross(Start);
        var moment = slope.Y * Origin.Dot(turned) + u * (slope.Y * radius - slope.X * (Origin.Dot(Axis) + height));
        return (u * radius * slope.Length * rise, radius * moment * rise / 3);
    }

    private (Xyz Away, double Radius, double Height) Polar(Xyz point)
    {
        var height = (point - Origin).Dot(Axis);
        var radial = point - Origin - height * Axis;
        var radius = radial.Length;
        return (radius > 1e-12 ? radial / radius : Start, radius, height);
    }
}
