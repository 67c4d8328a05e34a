namespace FeatureHistory.Topology.Geometry;

/// <summary>A box along the axes, which holds some place with a little to spare.</summary>
public readonly record struct Vicinity(float Left, float Front, float Bottom, float Right, float Back, float Top)
{
    internal Box Box => new([Left, Front, Bottom], [Right, Back, Top]);

    /// <summary>Whether they have a point in common.</summary>
    public bool Overlaps(Vicinity other) => Box.Overlaps(other.Box);

    /// <summary>Of no points, it overlaps nothing.</summary>
    internal static Vicinity Around(IEnumerable<Point> points) => Of(Box.Around([.. points]));

    internal static Vicinity Of(Box box) =>
        new(box.Low[0], box.Low[1], box.Low[2], box.High[0], box.High[1], box.High[2]);
}
