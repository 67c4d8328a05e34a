using Voxel = (int X, int Y, int Z);

namespace FeatureHistory.Topology.Tests.Oracles;

/// <summary>Erosion and dilation of unit cubes by a box, one cube at a time. It shares no code with the kernel.</summary>
internal static class Erosion
{
    /// <summary>Each of some cubes as so many smaller ones along each axis.</summary>
    public static HashSet<Voxel> Refined(IEnumerable<Voxel> cubes, int scale) =>
        [
            .. cubes.SelectMany(cube =>
                Block([0, 0, 0], [scale - 1, scale - 1, scale - 1])
                    .Select(step => (scale * cube.X + step.X, scale * cube.Y + step.Y, scale * cube.Z + step.Z))
            ),
        ];

    /// <param name="low">How far the faces that look down each axis move.</param>
    /// <param name="high">How far those that look up it do.</param>
    public static HashSet<Voxel> Eroded(HashSet<Voxel> solid, int[] low, int[] high) =>
        [.. solid.Where(voxel => Around(voxel, low, high).All(solid.Contains))];

    public static HashSet<Voxel> Dilated(HashSet<Voxel> solid, int[] low, int[] high) =>
        [.. solid.SelectMany(voxel => Around(voxel, low, high))];

    /// <summary>Volume, area and the sums of the centres' coordinates, which together tell solids apart well.</summary>
    public static double[] Measures(HashSet<Voxel> solid) =>
        [
            solid.Count,
            solid.Sum(v =>
                Block([-1, -1, -1], [1, 1, 1])
                    .Count(s =>
                        Math.Abs(s.X) + Math.Abs(s.Y) + Math.Abs(s.Z) == 1
                        && !solid.Contains((v.X + s.X, v.Y + s.Y, v.Z + s.Z))
                    )
            ),
            solid.Sum(voxel => voxel.X + 0.5),
            solid.Sum(voxel => voxel.Y + 0.5),
            solid.Sum(voxel => voxel.Z + 0.5),
        ];

    public static IEnumerable<Voxel> Block(int[] first, int[] to) =>
        from x in Enumerable.Range(first[0], to[0] - first[0] + 1)
        from y in Enumerable.Range(first[1], to[1] - first[1] + 1)
        from z in Enumerable.Range(first[2], to[2] - first[2] + 1)
        select (x, y, z);

    private static IEnumerable<Voxel> Around(Voxel v, int[] low, int[] high) =>
        Block([v.X - low[0], v.Y - low[1], v.Z - low[2]], [v.X + high[0], v.Y + high[1], v.Z + high[2]]);
}
