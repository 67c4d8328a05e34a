namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>
/// Finds the points near a segment. They are sorted along each axis, and the axis that leaves the fewest is searched.
/// </summary>
internal sealed class NearbyPoints
{
    private readonly int[][] orders = new int[3][];
    private readonly double[][] places = new double[3][];

    public NearbyPoints(List<int> points, Func<int, Coordinates> at)
    {
        for (var axis = 0; axis < 3; axis++)
        {
            orders[axis] = [.. points.OrderBy(point => at(point)[axis])];
            places[axis] = Array.ConvertAll(orders[axis], point => at(point)[axis]);
        }
    }

    /// <summary>All that are within reach of the segment, and some others.</summary>
    public IEnumerable<int> Around(Coordinates from, Coordinates to, double reach)
    {
        Budget.Check();
        return Enumerable.Range(0, 3).Select(Slab).MinBy(slab => slab.Count);

        ArraySegment<int> Slab(int axis)
        {
            var start = CountWhile(places[axis], place => place < Math.Min(from[axis], to[axis]) - reach);
            var end = CountWhile(places[axis], place => place <= Math.Max(from[axis], to[axis]) + reach);
            return new ArraySegment<int>(orders[axis], start, end - start);
        }
    }

    private static int CountWhile(double[] sorted, Func<double, bool> holds)
    {
        var low = 0;
        var high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (holds(sorted[middle]))
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
