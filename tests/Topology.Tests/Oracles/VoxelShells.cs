using Spot = (int X, int Y, int Z);

namespace FeatureHistory.Topology.Tests.Oracles;

/// <summary>
/// Higashi's counts for a set of unit cubes, from their coordinates alone: it has no half-edge, mate or cycle. In doubled
/// coordinates each cell of the grid is one spot, with as many odd coordinates as it has dimensions.
/// </summary>
internal sealed class VoxelShells(IEnumerable<Spot> corners)
{
    private static readonly int[] Steps = [-1, 0, 1];

    private readonly HashSet<Spot> full = [.. corners.Select(at => (2 * at.X + 1, 2 * at.Y + 1, 2 * at.Z + 1))];

    public ShellCounts Count()
    {
        var cells = full.SelectMany(Near).ToHashSet();
        var boundary = cells.Where(cell => !CubesAt(cell).All(full.Contains)).ToLookup(Dimension);
        var shells = CountPieces([.. boundary.SelectMany(ofOneDimension => ofOneDimension)], IsStepAlongAnAxis);
        var edgeRings = boundary[1].Sum(edge => CountGaps(edge) - 1);

        // On a sphere around a vertex, the cycles part the gaps from the lumps of material, so they are one fewer.
        var vertexRings = boundary[0].Sum(vertex => CountGaps(vertex) + CountLumps(vertex) - 2);

        // The skin just outside the material has twice its Euler characteristic, and passes a vertex once for each gap.
        var euler = cells.Sum(cell => Dimension(cell) % 2 == 0 ? 1 : -1);
        var pinches = boundary[0].Sum(vertex => CountGaps(vertex) - 1);
        var holes = shells - (euler - pinches) - edgeRings;
        return new ShellCounts(
            boundary[0].Count(),
            boundary[1].Count(),
            boundary[2].Count(),
            vertexRings,
            edgeRings,
            FaceRings: 0,
            holes,
            shells
        );
    }

    private static int Dimension(Spot cell) => (cell.X & 1) + (cell.Y & 1) + (cell.Z & 1);

    private static IEnumerable<Spot> Near(Spot cell) =>
        from x in Steps
        from y in Steps
        from z in Steps
        select (cell.X + x, cell.Y + y, cell.Z + z);

    private static IEnumerable<Spot> CubesAt(Spot cell) => Near(cell).Where(near => Dimension(near) == 3);

    private static int Distance(Spot a, Spot b) => Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y) + Math.Abs(a.Z - b.Z);

    private static bool IsStepAlongAnAxis(Spot a, Spot b) => Distance(a, b) == 1;

    private static int CountPieces(HashSet<Spot> spots, Func<Spot, Spot, bool> touch)
    {
        var pieces = 0;
        for (; spots.Count > 0; pieces++)
        {
            var pending = new Stack<Spot>([spots.First()]);
            spots.Remove(pending.Peek());
            while (pending.TryPop(out var spot))
            {
                var touching = spots.Where(other => touch(spot, other)).ToList();
                spots.ExceptWith(touching);
                touching.ForEach(pending.Push);
            }
        }

        return pieces;
    }

    // Empty cubes hang together by faces, and full ones by edges too.
    private int CountGaps(Spot cell) => CountPieces([.. CubesAt(cell).Except(full)], (a, b) => Distance(a, b) == 2);

    private int CountLumps(Spot cell) => CountPieces([.. CubesAt(cell).Intersect(full)], (a, b) => Distance(a, b) <= 4);
}
