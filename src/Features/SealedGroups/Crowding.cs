using FeatureHistory.Topology.Collections;

namespace FeatureHistory.Features.SealedGroups;

/// <summary>
/// Finds where so many solids overlap that hidden cells would explode. Each solid stands in as its extents along 13
/// directions. Those that overlap many and lie deep in others are kept, and the ones of those that hang together are a
/// crowd.
/// </summary>
/// <remarks>
/// A sealed group's faces depend on the answer, so it must be the same on every machine and in every release. The
/// extents are correctly rounded coordinates, added in a fixed order, which IEEE 754 defines to the last bit; all else
/// is integers.
/// </remarks>
internal static class Crowding
{
    /// <summary>
    /// From this weight on, a crowd takes too much memory in one model. Some 45 solids around one point have it.
    /// </summary>
    public const long Explosive = 100_000;

    private const int LeastDepth = 6;
    private const int LeastWeight = 300;

    private static readonly (int X, int Y, int Z)[] Directions =
    [
        (1, 0, 0),
        (0, 1, 0),
        (0, 0, 1),
        (1, 1, 0),
        (1, -1, 0),
        (1, 0, 1),
        (1, 0, -1),
        (0, 1, 1),
        (0, 1, -1),
        (1, 1, 1),
        (1, 1, -1),
        (1, -1, 1),
        (1, -1, -1),
    ];

    /// <summary>
    /// The keys of each crowd of at least some weight. A solid weighs the number that it overlaps times the number that
    /// hold its centre, so that a crowd's weight grows as the triples that meet.
    /// </summary>
    public static List<int[]> Find(Design design, long weight)
    {
        var primitives = design
            .Features.Where(feature => !feature.Definition.IsOpenGroup && design.SealAround(feature.Key) is null)
            .ToList();
        long count = primitives.Count;
        if (count * count * count < weight)
            return [];
        Body[] bodies =
        [
            .. primitives.Select(feature => BodyOf(design, feature)).OfType<Body>().OrderBy(body => body.Low[0]),
        ];
        foreach (var (one, other) in Overlaps(bodies))
        {
            one.Meet(other);
            other.Meet(one);
        }

        bodies = Array.FindAll(bodies, body => body.Depth >= LeastDepth && body.Weight >= LeastWeight);
        var crowds = new DisjointSets();
        foreach (var (one, other) in Overlaps(bodies))
            crowds.Join(one.Key, other.Key);
        return
        [
            .. bodies
                .GroupBy(body => crowds.Find(body.Key))
                .Where(crowd => crowd.Sum(body => body.Weight) >= weight)
                .Select(crowd => crowd.Select(body => body.Key).ToArray()),
        ];
    }

    /// <summary>
    /// The shapes in a feature that can be built by themselves. A fault in one is for the merge to report.
    /// </summary>
    public static IEnumerable<Shape> ShapesOf(Design design, Feature feature) =>
        design
            .Within(feature.Key)
            .Where(part =>
                part.Definition.PlainKind is not null && design.IsActive(part.Key) && !design.IsOnFace(part.Key)
            )
            .Select(part => Recipe.TryBuild(design, part))
            .OfType<Shape>();

    private static Body? BodyOf(Design design, Feature feature)
    {
        List<Point> points = [.. ShapesOf(design, feature).SelectMany(shape => shape.Vertices)];
        return points.Count == 0 ? null : new Body(feature.Key, Ends(Enumerable.Min), Ends(Enumerable.Max));

        double[] Ends(Func<IEnumerable<double>, double> end) =>
            Array.ConvertAll(Directions, along =>
                end(points.Select(p => along.X * p[0] + along.Y * p[1] + along.Z * p[2]))
            );
    }

    private static IEnumerable<(Body, Body)> Overlaps(Body[] byLeastX)
    {
        for (var i = 0; i < byLeastX.Length; i++)
        {
            Budget.Check();
            for (var j = i + 1; j < byLeastX.Length && byLeastX[j].Low[0] < byLeastX[i].High[0]; j++)
                if (byLeastX[i].Overlaps(byLeastX[j].Low, byLeastX[j].High))
                    yield return (byLeastX[i], byLeastX[j]);
        }
    }

    private sealed class Body(int key, double[] low, double[] high)
    {
        private readonly double[] centre = [.. low.Zip(high, (least, most) => (least + most) / 2)];
        private long neighbours = 1;

        public int Key => key;

        public double[] Low => low;

        public double[] High => high;

        /// <summary>How many hold its centre, itself included.</summary>
        public int Depth { get; private set; } = 1;

        public long Weight => neighbours * Depth;

        public bool Overlaps(double[] otherLow, double[] otherHigh)
        {
            for (var i = 0; i < low.Length; i++)
                if (otherHigh[i] <= low[i] || high[i] <= otherLow[i])
                    return false;
            return true;
        }

        public void Meet(Body other)
        {
            neighbours++;
            if (other.Overlaps(centre, centre))
                Depth++;
        }
    }
}
