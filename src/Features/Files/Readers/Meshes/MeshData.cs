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

    /// <summary>Once it is complete: false if the points of each face are in line.</summary>
    public bool HasArea => hasArea ??= Faces.Exists(face => Polygons.HasArea(face.Select(index => Points[index])));

    /// <summary>For a format that gives each face its own points.</summary>
    public void Add(params IEnumerable<Point> corners) => Faces.Add([.. corners.Select(IndexOf)]);

    public void ReportOpenings(string place, IReporter reporter)
    {
        if (
            InvalidInputException.Shaping(() => new Mesh(Points, Faces).FindOpenings())
            is not [var (from, to), ..] openings
        )
            return;
        var more = openings.Count > 1 ? $", and along {openings.Count - 1} more" : "";
        reporter.Warn(
            $"{place}: the mesh is open along the edge from {from} to {to}{more}, so that surface comes in as a sheet"
        );
    }

    public Definition ToFeature(string id, IEnumerable<(Field, Value)> more, string kind = "mesh") =>
        new(
            id,
            KindCatalog.Named(kind),
            [
                (
                    MeshKind.Points,
                    Value.Of(
                        Points.Select(point =>
                            Value.Vector(Enumerable.Range(0, 3).Select(point.Coordinate).Select(Decimals.Writable))
                        )
                    )
                ),
                (MeshKind.Faces, Value.Of(Faces.Select(face => Value.Vector(face.Select(index => (Rational)index))))),
                .. more,
            ]
        );

    private int IndexOf(Point point)
    {
        if (indices.TryAdd(point, Points.Count))
            Points.Add(point);
        return indices[point];
    }
}
