using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// A skin as triangles between rounded points, of which equal ones are one. A sheet is there from both sides, so every
/// edge is run as often one way as the other.
/// </summary>
internal sealed class RoundedMesh
{
    /// <summary>Single precision may change a part's volume, or its sheets' area, by this share.</summary>
    private const double MostError = 1e-5;

    private RoundedMesh(Skin triangles, Func<Coordinates, Coordinates> round)
    {
        var rounded = triangles.Points.Select(Coordinates.Of).Select(round).ToArray();
        var all = triangles
            .Faces.Select(face => (Face: face, Corners: face.Loops[0].Select(index => rounded[index]).ToArray()))
            .Select(flat => new RoundedTriangle(
                flat.Corners[0],
                flat.Corners[1],
                flat.Corners[2],
                flat.Face.Tag,
                flat.Face.Solid is null
            ))
            .Where(facet => facet.A != facet.B && facet.B != facet.C && facet.C != facet.A)
            .ToList();

        // What rounding flattens runs along an edge and back, or over a triangle and back, so the rest stays closed
        // without it.
        var opposed = all.Where(facet => !facet.IsSheet).CountBy(facet => facet.Reversed.Key).ToDictionary();
        foreach (var facet in all)
        {
            if (facet.IsSheet)
                Facets.AddRange(facet, facet.Reversed);
            else if (opposed.GetValueOrDefault(facet.Key) > 0)
                opposed[facet.Key]--;
            else
                Facets.Add(facet);
        }
    }

    public List<RoundedTriangle> Facets { get; } = [];

    public static RoundedMesh InDoubles(Skin skin) =>
        new(skin.Triangulated(), point => point.Each(coordinate => coordinate));

    /// <param name="origin">What is taken from each point before it is rounded.</param>
    public static RoundedMesh InSingles(Skin skin, Coordinates origin = default) =>
        new(skin.Triangulated(), point => (point - origin).Each(coordinate => (float)coordinate));

    /// <summary>The points that some facets use, and the facets by their indices.</summary>
    public static (List<Coordinates> Points, List<int[]> Triangles) Indexed(IEnumerable<RoundedTriangle> facets)
    {
        var indices = new OrderedDictionary<Coordinates, int>();
        List<int[]> triangles =
        [
            .. facets.Select(facet => (int[])[IndexOf(facet.A), IndexOf(facet.B), IndexOf(facet.C)]),
        ];
        return ([.. indices.Keys], triangles);

        int IndexOf(Coordinates point) => indices.GetOrAdd(point, () => indices.Count);
    }

    /// <summary>
    /// Warns of an edge at which solids meet, since a file that knows points only by place cannot keep them apart.
    /// </summary>
    public void WarnOfSharedEdges(IReporter reporter)
    {
        var shared = Facets
            .Where(facet => !facet.IsSheet)
            .SelectMany(facet =>
                new (Coordinates From, Coordinates To)[] { (facet.A, facet.B), (facet.B, facet.C), (facet.C, facet.A) }
            )
            .CountBy(edge => edge)
            .Where(edge => edge.Value > 1)
            .ToList();
        if (shared is [var ((from, to), uses), ..])
        {
            var more = shared.Count > 2 ? $", and {shared.Count / 2 - 1} more edges have over two" : "";
            reporter.Warn(
                $"the edge from ({from.Join(", ")}) to ({to.Join(", ")}) has {2 * uses} triangles{more}: material meets there in a"
                    + " line only, which slicers may reject as not manifold. A .3mf keeps the sides apart"
            );
        }
    }

    public bool IsTrueTo(Topology.Extraction.Result result)
    {
        var volume = Facets.Sum(facet => facet.IsSheet ? 0 : facet.TwiceArea.Dot(facet.A - Facets[0].A)) / 6;
        var area = Facets.Sum(facet => facet.IsSheet ? facet.TwiceArea.Length : 0) / 4;
        return Math.Abs(volume - result.Volume) <= MostError * result.Volume
            && Math.Abs(area - result.SheetArea) <= MostError * result.SheetArea;
    }
}

internal readonly record struct RoundedTriangle(Coordinates A, Coordinates B, Coordinates C, int Tag, bool IsSheet)
{
    public Coordinates TwiceArea => (B - A).Cross(C - A);

    public RoundedTriangle Reversed => this with { B = C, C = B };

    /// <summary>The same from whichever corner it starts.</summary>
    public (Coordinates, Coordinates, Coordinates) Key =>
        new[] { (A, B, C), (B, C, A), (C, A, B) }.MinBy(turn => (turn.Item1.X, turn.Item1.Y, turn.Item1.Z));
}
