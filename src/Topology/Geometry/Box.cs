using System.Runtime.Intrinsics;

namespace FeatureHistory.Topology.Geometry;

/// <summary>
/// An axis-aligned box in single precision, so that a test is a few vector instructions. Rounding is monotonic: the
/// boxes of two sets that meet always overlap. A box only ever rules candidates out.
/// </summary>
internal readonly record struct Box(Vector128<float> Low, Vector128<float> High)
{
    public Box(ReadOnlySpan<double> low, ReadOnlySpan<double> high)
        : this(Corner(low[0], low[1], low[2]), Corner(high[0], high[1], high[2])) { }

    public static Box Empty => new(Vector128.Create(float.PositiveInfinity), Vector128.Create(float.NegativeInfinity));

    /// <summary>The sum of the three extents. Unlike volume or area, it tells flat and thin boxes apart.</summary>
    public float Girth => Vector128.Sum(High - Low);

    public static Box Around(Point point)
    {
        var corner = Corner(point[0], point[1], point[2]);
        return new Box(corner, corner);
    }

    public static Box Around(Point a, Point b) => Around(a).With(Around(b));

    public static Box Around(ReadOnlySpan<Point> points)
    {
        var box = Empty;
        foreach (var point in points)
            box = box.With(Around(point));
        return box;
    }

    public Box With(Box other) => new(Vector128.MinNative(Low, other.Low), Vector128.MaxNative(High, other.High));

    public Box Grown(double margin)
    {
        var step = Corner(margin, margin, margin);
        return new Box(Low - step, High + step);
    }

    public bool Overlaps(Box other) =>
        Vector128.LessThanOrEqualAll(Low, other.High) && Vector128.LessThanOrEqualAll(other.Low, High);

    public bool Contains(Box other) =>
        Vector128.LessThanOrEqualAll(Low, other.Low) && Vector128.LessThanOrEqualAll(other.High, High);

    private static Vector128<float> Corner(double x, double y, double z) =>
        Vector128.Create((float)x, (float)y, (float)z, 0);
}
