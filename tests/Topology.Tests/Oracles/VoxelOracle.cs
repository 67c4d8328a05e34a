namespace FeatureHistory.Topology.Tests.Oracles;

/// <summary>
/// The merged object of integer boxes, straight from its definition: label every unit cube, square, segment and point
/// of the grid, and count the connected pieces of equal label. It shares no code with the kernel.
/// </summary>
internal sealed class VoxelOracle
{
    private static readonly (int X, int Y, int Z)[] Steps =
    [
        (1, 0, 0),
        (-1, 0, 0),
        (0, 1, 0),
        (0, -1, 0),
        (0, 0, 1),
        (0, 0, -1),
    ];

    // In doubled coordinates: an odd one spans a unit, an even one is a grid plane.
    private readonly List<(int X, int Y, int Z)> sites;
    private readonly IReadOnlyList<(int[] Low, int[] High)> boxes;

    public VoxelOracle(IReadOnlyList<(int[] Low, int[] High)> boxes)
    {
        this.boxes = boxes;
        var range = Enumerable.Range(-1, 2 * boxes.Max(box => box.High.Max()) + 3).ToArray();
        sites = [.. from x in range from y in range from z in range select (x, y, z)];
    }

    /// <summary>All of formula (3) but the volumes' cavities and holes, of which only the difference is given.</summary>
    public (
        int Vertices,
        int Edges,
        int Faces,
        int Rings,
        int Volumes,
        int CavitiesLessHoles,
        int Complexes,
        int Holes,
        int Cavities
    ) Counts()
    {
        var covered = sites.Where(site => Label(site) != 0).ToList();
        var cells = Pieces(covered, (a, b) => Label(a) == Label(b)).ToLookup(piece => piece.Max(Dimension));
        var complexes = Pieces(covered, (_, _) => true).Count;
        var cavities = Pieces(sites.Except(covered), (_, _) => true).Count - 1;
        return (
            cells[0].Count(),
            cells[1].Count(),
            cells[2].Count(),
            cells[2].Sum(face => 1 - Euler(face)),
            cells[3].Count(),
            cells[3].Sum(volume => -Euler(volume) - 1),
            complexes,
            complexes + cavities - Euler(covered),
            cavities
        );
    }

    public (int Volume, int Area, int Solids) Measure(Func<bool[], bool> selects)
    {
        var material = sites
            .Where(site => Dimension(site) == 3 && selects([.. boxes.Select(box => PartOf(box, site) != 0)]))
            .ToHashSet();
        var squares = material
            .SelectMany(cube => Steps.Select(step => (cube.X + step.X, cube.Y + step.Y, cube.Z + step.Z)))
            .CountBy(square => square)
            .ToList();
        var inner = squares.Where(square => square.Value == 2).Select(square => square.Key);
        return (
            material.Count,
            squares.Count(square => square.Value == 1),
            Pieces(material.Concat(inner), (_, _) => true).Count
        );
    }

    private static int Dimension((int X, int Y, int Z) site) => (site.X & 1) + (site.Y & 1) + (site.Z & 1);

    private static int Euler(List<(int, int, int)> sites) => sites.Sum(site => Dimension(site) % 2 == 0 ? 1 : -1);

    private static List<List<(int, int, int)>> Pieces(
        IEnumerable<(int, int, int)> sites,
        Func<(int, int, int), (int, int, int), bool> together
    )
    {
        var left = sites.ToHashSet();
        var pieces = new List<List<(int, int, int)>>();
        foreach (var first in left.ToList().Where(left.Remove))
        {
            List<(int X, int Y, int Z)> piece = [first];
            for (var i = 0; i < piece.Count; i++)
            {
                foreach (var step in Steps)
                {
                    var next = (piece[i].X + step.X, piece[i].Y + step.Y, piece[i].Z + step.Z);
                    if (left.Contains(next) && together(first, next) && left.Remove(next))
                        piece.Add(next);
                }
            }
            pieces.Add(piece);
        }

        return pieces;
    }

    // Which of the box's 27 cells holds the site, from 1 to 27, or 0 for none.
    private static int PartOf((int[] Low, int[] High) box, (int X, int Y, int Z) site)
    {
        var x = Place(site.X, 0);
        var y = Place(site.Y, 1);
        var z = Place(site.Z, 2);
        return Math.Abs(x) == 2 || Math.Abs(y) == 2 || Math.Abs(z) == 2 ? 0 : 14 + 9 * x + 3 * y + z;

        int Place(int at, int axis) => Math.Sign(at - 2 * box.Low[axis]) + Math.Sign(at - 2 * box.High[axis]);
    }

    // A digit for each box.
    private long Label((int X, int Y, int Z) site)
    {
        var label = 0L;
        for (var i = 0; i < boxes.Count; i++)
            label = checked(28 * label + PartOf(boxes[i], site));
        return label;
    }
}
