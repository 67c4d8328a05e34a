using FeatureHistory.Features.SealedGroups;

namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>Works out the area of OpenSCAD's 2D nodes.</summary>
/// <param name="solidOf">A node's 3D children as one feature.</param>
internal sealed class CsgFigures(
    CsgWarnings warnings,
    CsgImports imports,
    OpenScadVersion version,
    Func<CsgNode, FeatureTree> solidOf
)
{
    /// <summary>The union of a node's children.</summary>
    public Figure Within(CsgNode node) => Figure.Union(Operands(node));

    public Figure Of(CsgNode node) =>
        !warnings.Fits(node, 2)
            ? Figure.Empty
            : node.Shaping(() =>
                node.Name switch
                {
                    "square" => Square(node),
                    "circle" => Circle(node),
                    "polygon" => Polygon(node),
                    "text" or "import" => imports.Draw(node),
                    "difference" => Operands(node) is [var first, .. var rest]
                        ? first.Minus(Figure.Union(rest))
                        : Figure.Empty,
                    "intersection" => Operands(node)
                        .DefaultIfEmpty(Figure.Empty)
                        .Aggregate((common, next) => common.Intersection(next)),
                    "multmatrix" => CsgTransforms.Matrix(node, 2) is { } map
                        ? Within(node).Mapped(map)
                        : LeaveOut(node, CsgTransforms.NoMatrix),
                    "resize" => Resized(node, Within(node)),
                    "hull" => Figure.HullOf(Operands(node).SelectMany(figure => figure.Loops).SelectMany(loop => loop)),
                    "minkowski" => Operands(node)
                        .Where(figure => !figure.IsEmpty)
                        .DefaultIfEmpty(Figure.Empty)
                        .Aggregate(Minkowski.Sum),
                    "offset" => CsgOffset.Of(node, Within(node), version),
                    "fill" => Figure.Within(Within(node).Faces.Select(face => face[0])),
                    "projection" => Projection(node),
                    _ => Within(node),
                }
            );

    public AffineMap Resizing(CsgNode node) => Resizing(node, Within(node));

    private static AffineMap Resizing(CsgNode node, Figure figure) =>
        CsgTransforms.Resizing(node, [.. figure.Loops.SelectMany(loop => loop)], 2);

    private static Figure Resized(CsgNode node, Figure figure) => figure.Mapped(Resizing(node, figure));

    // Solid by solid, since in OpenSCAD one that is subtracted takes its faces with it, also those in the plane.
    private static Figure Section(FeatureTree tree)
    {
        if (!tree.Definition.IsOpenGroup)
            return Sealing.Solid(tree with { Definition = tree.Definition with { Op = BooleanOp.Add } }) is { } solid
                ? Figure.SectionOf(solid)
                : Figure.Empty;
        var sections = tree.Members.ToLookup(member => member.Definition.Op, Section);
        return sections[BooleanOp.Intersect]
            .Aggregate(Figure.Union(sections[BooleanOp.Add]), (common, next) => common.Intersection(next))
            .Minus(Figure.Union(sections[BooleanOp.Cut]));
    }

    private List<Figure> Operands(CsgNode node) => [.. node.Operands.Select(Of)];

    private Figure Square(CsgNode node)
    {
        var given = node.BindLeaf("size", "center");
        return given.Sizes("size", 2) is [{ Sign: > 0 } x, { Sign: > 0 } y]
            ? Figure
                .HullOf([Point.At(0, 0, 0), Point.At(x, 0, 0), Point.At(x, y, 0), Point.At(0, y, 0)])
                .Mapped(given.Centring(x, y, 0))
            : LeaveOut(node, "it has no area");
    }

    private Figure Circle(CsgNode node)
    {
        var given = node.BindLeaf("r", "d");
        if ((given.Radius() ?? 1) is not { Sign: > 0 } radius)
            return LeaveOut(node, "it has no area");
        var count = given
            .Require(
                "its number of fragments",
                CommonFields.Segments.Form,
                Value.Of(given.Resolution.Fragments(radius))
            )
            .AsInteger;
        return Figure.HullOf(
            Enumerable
                .Range(0, count)
                .Select(i => new Rational(360 * i, count))
                .Select(angle => Point.At(radius * Trigonometry.Cos(angle), radius * Trigonometry.Sin(angle), 0))
        );
    }

    private Figure Polygon(CsgNode node)
    {
        var given = node.BindLeaf("points", "paths", "convexity");
        if (
            given["points"] is not Value.List listed
            || listed.Items.Any(point => point is Value.List both && both.Items.Contains(Value.Null))
        )
            return LeaveOut(node, "it has no points, or one that is not finite");
        var form = Form.List("a list of points", 0, Form.Tuple("a list of 2 numbers", 2, Form.Number));
        var points = given
            .Require("points", form, listed)
            .AsList.Select(at => Point.At(at.AsList[0].AsNumber, at.AsList[1].AsNumber, 0))
            .ToArray();
        return Figure.EvenOdd(
            given["paths"] == Value.Null || given["paths"] == Value.Vector()
                ? [points]
                : CsgSolids
                    .Indices(node, given, "paths", given["paths"], points.Length, warnings)
                    .Select(path => Array.ConvertAll(path, i => points[i]))
        );
    }

    private Figure Projection(CsgNode node) =>
        node.Bind("cut", "convexity").Flag("cut") ? Section(solidOf(node))
        : Sealing.Solid(solidOf(node)) is { } solid ? Figure.ShadowOf(solid)
        : Figure.Empty;

    private Figure LeaveOut(CsgNode node, string reason)
    {
        warnings.LeaveOut(node, reason);
        return Figure.Empty;
    }
}
