namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// The whole surface that a true face lies on. Its parameters are held as the x and y of a point, and called u and v.
/// Seen from where its normal points, v is a quarter turn counter-clockwise from u.
/// </summary>
internal abstract record Carrier
{
    /// <summary>Whether u, or v, is an angle that comes round to where it began.</summary>
    public virtual bool IsClosedIn(int parameter) => false;

    /// <summary>The least and the greatest v. Where one is finite, the surface closes there in a point.</summary>
    public virtual (double Low, double High) Poles => (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The signed distance of a point, and the normal along which it grows.</summary>
    public abstract (double Distance, Xyz Normal) Probe(Xyz point);

    /// <summary>The parameters of the nearest point. One that is closed lies between 0 and a full turn.</summary>
    public abstract Xyz Locate(Xyz point);

    public abstract bool IsSameAs(Carrier other);

    /// <summary>
    /// For Green's theorem: how fast the area, and the volume of the cone from the origin, grow as a boundary moves.
    /// </summary>
    public abstract (double Area, double Volume) Swept(Xyz parameters, Xyz point, Xyz velocity);

    public virtual bool IsPole(Xyz point) => false;

    /// <summary>How far a point moves for each unit of a closed parameter.</summary>
    public virtual double SpeedOf(int parameter, Xyz point) => 1;

    public Xyz Nearest(Xyz point)
    {
        var (distance, normal) = Probe(point);
        return point - distance * normal;
    }

    public double DistanceTo(Xyz point) => Math.Abs(Probe(point).Distance);
}

internal sealed record FlatCarrier(Xyz Origin, Xyz Normal) : Carrier
{
    public Xyz Start { get; } = Normal.Across();

    public override (double Distance, Xyz Normal) Probe(Xyz point) => ((point - Origin).Dot(Normal), Normal);

    public override Xyz Locate(Xyz point) =>
        new((point - Origin).Dot(Start), (point - Origin).Dot(Normal.Cross(Start)));

    public override bool IsSameAs(Carrier other) =>
        other is FlatCarrier flat
        && Accuracy.AreParallel(Normal, flat.Normal)
        && DistanceTo(flat.Origin) < Accuracy.Length / 2;

    public override (double Area, double Volume) Swept(Xyz parameters, Xyz point, Xyz velocity)
    {
        var area = (point - Origin).Cross(velocity).Dot(Normal) / 2;
        return (area, area * Origin.Dot(Normal) / 3);
    }
}
