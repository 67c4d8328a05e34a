namespace FeatureHistory.Topology.Shelling;

/// <summary>Makes one point of those that lie closer together than a tiny part of a size.</summary>
internal sealed class Welder(double size)
{
    private const double Share = 1e-6;

    private readonly Dictionary<(long, long, long), Point> known = [];

    public Point Weld(Point point)
    {
        var (x, y, z) = (Cell(0), Cell(1), Cell(2));
        for (var near = 0; near < 27; near++)
            if (known.TryGetValue((x + near % 3 - 1, y + near / 3 % 3 - 1, z + near / 9 - 1), out var found))
                return found;
        return known[(x, y, z)] = point;

        long Cell(int axis) => (long)Math.Floor(point[axis] / (Share * size));
    }
}
