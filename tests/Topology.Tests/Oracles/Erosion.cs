using Voxel = (int X, int Y, int Z);

namespace FeatureHistory.Topology.Tests.Oracles;

/// <summary>Erosion and dilation of unit cubes by a box, one cube at a time. It shares no code with the kernel.</summary>
internal static class Erosion
{
    private static readonly Voxel[] Steps = [(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)];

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
            solid.Sum(v => Steps.Count(s => !solid.Contains((v.X + s.X, v.Y + s.Y, v.Z + s.Z)))),
            solid.Sum(voxel => voxel.X + 0.5),
            solid.Sum(voxel => voxel.Y + 0.5),
            solid.Sum(voxel => voxel.Z + 0.5),
        ];

    public static IEnumerable<Voxel> Block(int[] first, int[] to)
    {
        for (var x = first[0]; x <= to[0]; x++)
        for (var y = first[1]; y <= to[1]; y++)
        for (var z = first[2]; z <= to[2]; z++)
            yield return (x, y, z);
    }

    private static IEnumerable<Voxel> Around(Voxel v, int[] low, int[] high) =>
        Block([v.X - low[0], v.Y - low[1], v.Z - low[2]], [v.X + high[0], v.Y + high[1], v.Z + high[2]]);
}
