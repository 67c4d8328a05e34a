using System.Drawing;
using System.Numerics;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Topology.Meshing;
using FeatureHistory.Topology.Structure;
using Point = FeatureHistory.Topology.Geometry.Point;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>A triangle to draw, with the normal of its true surface at each corner.</summary>
/// <param name="Surface">Equal for triangles of one curved surface, and 0 for all others.</param>
internal sealed record ShadedTriangle(Vector3[] Corners, Vector3[] Normals, Color Colour, int Surface);

/// <summary>
/// What a picture shows: a part, and perhaps material that it has gained and lost. All is about the origin.
/// </summary>
internal sealed record Scenery(List<ShadedTriangle> Whole, List<ShadedTriangle> Added, List<ShadedTriangle> Removed)
{
    // As in the workbench.
    private static readonly Color Green = Color.FromArgb(0x23, 0xb3, 0x83);
    private static readonly Color Red = Color.FromArgb(0xf0, 0x58, 0x3c);

    public IEnumerable<ShadedTriangle> Changes => Added.Concat(Removed);

    public static Scenery Of(Part part, IReporter reporter)
    {
        var names = new FaceNames(part.Design);
        var byFace = new Dictionary<(int, string), Color>();
        var byText = new Dictionary<string, Color>();
        if (part.Model.Result.WireLength > 0)
            reporter.Warn("the result has wires, which the picture leaves out");
        return new Scenery(TrianglesOf(part, MiddleOf(part), ColourOf), [], []);

        Color ColourOf(Origin? origin) =>
            origin is { } first
                ? byFace.GetOrAdd((first.Primitive, names.Of(first)), () => Named(first))
                : Colours.Of(null, reporter);

        Color Named(Origin face)
        {
            var colour = part.Design.AttributesOf(part.Design[face.Primitive], names.Of(face))["colour"]?.AsText;
            return byText.GetOrAdd(colour ?? "", () => Colours.Of(colour, reporter));
        }
    }

    /// <summary>The part is all grey here, so that only the changes have colour.</summary>
    public static Scenery Of(Part after, MaterialChange change, IReporter reporter)
    {
        var middle = MiddleOf(after.Model.Result.FindBounds() is null ? change.Removed : after);
        return new Scenery(
            TrianglesOf(after, middle, _ => Colours.Of(null, reporter)),
            TrianglesOf(change.Added, middle, _ => Green),
            TrianglesOf(change.Removed, middle, _ => Red)
        );
    }

    private static Coordinates MiddleOf(Part part) =>
        part.Model.Result.FindBounds() is var (low, high)
            ? new Coordinates(low[0] + high[0], low[1] + high[1], low[2] + high[2]).Each(sum => sum / 2)
            : default;

    private static List<ShadedTriangle> TrianglesOf(Part part, Coordinates middle, Func<Origin?, Color> colourOf)
    {
        var drawing = new Drawing(part.Model);
        var names = new FaceNames(part.Design);
        var surfaces = new FaceSurfaces(part);
        var numbers = new Dictionary<TrueSurface, int>();
        return
        [
            .. from stroke in drawing.Surface.Concat(drawing.Thin.Where(thin => thin.Cell.Kind == CellKind.Face))
            let maker = names.First([.. drawing.OriginsOf(stroke.Cell).ToArray().Where(IsFace)])
            let surface = maker is { } origin ? surfaces.Of(origin) : TrueSurface.Plane
            let number = surface.HasAxis ? numbers.GetOrAdd(surface, () => numbers.Count + 1) : 0
            from triangle in drawing.Triangulate(stroke)
            let corners = new[] { triangle.A, triangle.B, triangle.C }
            select new ShadedTriangle(
                Array.ConvertAll(corners, Near),
                NormalsOf(corners, surface),
                colourOf(maker),
                number
            ),
        ];

        static bool IsFace(Origin origin) => origin.Part.Kind == CellKind.Face;

        Vector3 Near(Point point) => Rounded(Coordinates.Of(point) - middle);
    }

    // Where the true normal is far from the facet's, as at the tip of a cone, the facet's is taken.
    private static Vector3[] NormalsOf(Point[] corners, TrueSurface surface)
    {
        var points = Array.ConvertAll(corners, Coordinates.Of);
        var flat = (points[1] - points[0]).Cross(points[2] - points[0]).Unit;
        return Array.ConvertAll(points, point =>
        {
            if (!surface.HasAxis)
                return Rounded(flat);
            var (x, y, z) = surface.NormalAt(point.X, point.Y, point.Z);
            var agreement = flat.Dot(new Coordinates(x, y, z));
            return Math.Abs(agreement) > 0.9 ? Math.Sign(agreement) * Rounded(new Coordinates(x, y, z)) : Rounded(flat);
        });
    }

    private static Vector3 Rounded(Coordinates vector) => new((float)vector.X, (float)vector.Y, (float)vector.Z);
}
