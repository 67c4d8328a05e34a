namespace FeatureHistory.Features.TrueShapes;

internal static class Bearings
{
    /// <summary>Its part at right angles to a unit vector.</summary>
    public static Xyz Without(this Xyz vector, Xyz unit) => vector - vector.Dot(unit) * unit;

    /// <summary>A unit vector at right angles to an axis. Either way along the axis gives the same.</summary>
    public static Xyz Across(this Xyz axis) => (Math.Abs(axis.X) < 0.8 ? Xyz.UnitX : Xyz.UnitY).Without(axis).Unit;

    /// <summary>The same angle, from 0 to a full turn.</summary>
    public static double InTurn(double angle) => angle - Math.Tau * Math.Floor(angle / Math.Tau);

    /// <summary>The same angle, within half a turn of 0.</summary>
    public static double NearZero(double angle) => Math.IEEERemainder(angle, Math.Tau);
}

/// <summary>A box along the axes.</summary>
internal readonly record struct Envelope(Xyz Low, Xyz High)
{
    public double Diagonal => Low.DistanceTo(High);

    public static Envelope Of(IEnumerable<Xyz> points) =>
        points.Select(point => new Envelope(point, point)).Aggregate((a, b) => a.With(b));

    public Envelope With(Envelope other) => new(Xyz.Min(Low, other.Low), Xyz.Max(High, other.High));

    public Envelope Grown(double by) => new(Low - new Xyz(by, by, by), High + new Xyz(by, by, by));

    public bool Holds(Xyz point) => Meets(new Envelope(point, point));

    public bool Meets(Envelope other) =>
        Low.X <= other.High.X
        && other.Low.X <= High.X
        && Low.Y <= other.High.Y
        && other.Low.Y <= High.Y
        && Low.Z <= other.High.Z
        && other.Low.Z <= High.Z;
}
