using System.Text;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Topology.Meshing;
using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// OpenSCAD's tree, with a node for each feature: its own primitive where it has one, and else a polyhedron. A design
/// that such a tree cannot express is one polyhedron.
/// </summary>
internal sealed class CsgFile(Part part)
{
    private const int MostLevels = 200;
    private const int MostIndented = 20;

    private static readonly Dictionary<BooleanOp, string> Nodes = new()
    {
        [BooleanOp.Add] = "union",
        [BooleanOp.Cut] = "difference",
        [BooleanOp.Intersect] = "intersection",
    };

    private readonly Design design = part.Design;
    private readonly StringBuilder text = new();
    private bool fits = true;

    public static string Write(Export export)
    {
        var file = new CsgFile(export.Part);
        var result = export.Part.Model.Result;
        file.Fold(Expression.Root, 0);
        if (result.SheetArea + result.WireLength > 0)
            export.Reporter.Warn("the result has sheets or wires, which the file leaves out");
        if (file.fits)
            return file.text.Length > 0 ? file.text.ToString() : "group();\n";
        export.Reporter.Warn(
            "OpenSCAD has no nodes for some of these features or ops, so the result is written as one polyhedron"
        );
        return Polyhedron(export.Part.Model.MaterialOf(Expression.Root).ToSolid()) + "\n";
    }

    private static string Polyhedron(Shape? solid)
    {
        if (solid is null)
            return "group();";
        var (points, triangles) = RoundedMesh.Indexed(RoundedMesh.InDoubles(Skin.Of(solid)).Facets);
        var faces = triangles.Select(triangle => $"[{triangle[2]}, {triangle[1]}, {triangle[0]}]");
        var corners = points.Select(point => $"[{point.Join(", ")}]");
        return $"polyhedron(points = [{string.Join(", ", corners)}], faces = [{string.Join(", ", faces)}]);";
    }

    private static string? Primitive(Definition feature) =>
        feature.Kind switch
        {
            BoxKind => $"cube(size = {feature[BoxKind.Size]});",
            CylinderKind => $"cylinder($fn = {SegmentsOf(feature)}, h = {feature[Height]}, r = {feature[Radius]});",
            ConeKind => $"cylinder($fn = {SegmentsOf(feature)}, h = {feature[Height]}, "
                + $"r1 = {feature[Radius]}, r2 = {feature[ConeKind.TopRadius]});",
            SphereKind => $"sphere($fn = {SegmentsOf(feature)}, r = {feature[Radius]});",
            _ => null,
        };

    private static int SegmentsOf(Definition feature) => feature.PlainKind!.Divisions(feature).Single();

    private static string Placed(string node, AffineMap map)
    {
        var rows = Enumerable
            .Range(0, 3)
            .Select(row => Value.Vector(Enumerable.Range(0, 4).Select(column => map[row, column])));
        return Placement.FieldsFor(map).Any() ? $"multmatrix([{string.Join(", ", rows)}, [0, 0, 0, 1]]) {node}" : node;
    }

    // The last run of members with one op is the outermost node, and all before it is that node's first child.
    private void Fold(int group, int depth)
    {
        var members = design.Expression.MembersOf(group).Where(design.IsActive).Select(key => design[key]).ToList();
        var ops = members
            .Where((member, i) => i == 0 || member.Op != members[i - 1].Op)
            .Select(member => member.Op)
            .ToList();
        fits &= depth + ops.Count <= MostLevels && ops.TrueForAll(Nodes.ContainsKey);
        if (!fits)
            return;
        foreach (var op in Enumerable.Reverse(ops))
            Line(depth++, Nodes[op] + "() {");
        if (ops is [not BooleanOp.Add, ..] || (ops.Count == 0 && group != Expression.Root))
            Line(depth, "group();");
        foreach (var (i, member) in members.Index())
        {
            Write(member, depth);
            if (i + 1 == members.Count || members[i + 1].Op != member.Op)
                Line(--depth, "}");
        }
    }

    private void Write(Feature feature, int depth)
    {
        if (feature.Definition.IsOpenGroup)
        {
            Fold(feature.Key, depth);
            return;
        }

        var isAsDefined = part.Model.Contains(feature.Key) && !feature.HasOtherMethod;
        var node =
            isAsDefined && Primitive(design.Resolve(feature)) is { } primitive
                ? Placed(primitive, Recipe.MapOf(design, feature))
                : Polyhedron(part.Model.MaterialOf(feature.Key).ToSolid());
        Line(depth, $"{node} // {feature.Id}");
    }

    private void Line(int depth, string line) =>
        text.Append('\t', Math.Min(depth, MostIndented)).Append(line).Append('\n');
}
