using FeatureHistory.Features.Kinds;
using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>Points and faces as a file lists them, counter-clockwise as seen from outside.</summary>
internal sealed class MeshData
{
    public const int MostPoints = 3 * Limits.MostFacetsOfShape;

    private readonly Dictionary<Point, int> indices = [];
    private bool? hasArea;

    public List<Point> Points { get; } = [];

    public List<int[]> Faces { get; } = [];

    /// <summary>Whether its numbers were in single precision, and not decimals.</summary>
    public bool IsBinary { get; init; }

    /// <summary>Once it is complete: false if the points of each face are in line.</summary>
    public bool HasArea => hasArea ??= Faces.Exists(face => Polygons.HasArea(face.Select(index => Points[index])));

    /// <summary>For a format that gives each face its own points.</summary>
    public void Add(params IEnumerable<Point> corners) => Faces.Add([.. corners.Select(IndexOf)]);

    /// <summary>
    /// Welds its gaps if it is open, and says so. Also warns of what stays open, and of bent faces that matter.
    /// </summary>
    /// <param name="warn">Takes a topic, by which like warnings can be counted, and a clause.</param>
    public void Mend(Action<string, string> warn)
    {
        var openings = FindOpenings();
        if (openings.Count > 0 && Welding.Of(Points, Faces, MeshPrecision.Of(Points, IsBinary)) is { } welding)
        {
            Faces.Clear();
            Faces.AddRange(welding.Faces);
            warn(
                "were welded",
                $"gaps of up to {welding.Gap:0.#e0} between its faces are within the file's precision, so they are welded"
            );
            openings = FindOpenings();
        }

        if (openings is [var (from, to), ..])
        {
            var more = openings.Count > 1 ? $", and along {openings.Count - 1} more" : "";
            warn(
                "are open",
                $"the mesh is open along the edge from {from} to {to}{more}, so that surface comes in as a sheet"
            );
        }

        if (BentFaces.Describe(Points, Faces, isClosed: openings.Count == 0) is { } bending)
            warn("have bent faces", bending);
    }

    public Definition ToFeature(string id, IEnumerable<(Field, Value)> more, string kind = "mesh")
    {
        var points = Points.Select(point =>
            Value.Vector(Enumerable.Range(0, 3).Select(point.Coordinate).Select(Decimals.Writable))
        );
        var faces = Faces.Select(face => Value.Vector(face.Select(index => (Rational)index)));
        return new Definition(
            id,
            KindCatalog.Named(kind),
            [(MeshKind.Points, Value.Of(points)), (MeshKind.Faces, Value.Of(faces)), .. more]
        );
    }

    private IReadOnlyList<(Point From, Point To)> FindOpenings() =>
        InvalidInputException.Shaping(() => new Mesh(Points, Faces).FindOpenings());

    private int IndexOf(Point point)
    {
        if (indices.TryAdd(point, Points.Count))
            Points.Add(point);
        return indices[point];
    }
}
