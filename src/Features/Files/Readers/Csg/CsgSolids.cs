using FeatureHistory.Features.Files.Readers.Meshes;
using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>OpenSCAD's primitives as features whose id is the node's name. One that has no volume gives null.</summary>
internal static class CsgSolids
{
    public static Definition? Cube(CsgNode node, CsgSetting setting)
    {
        var given = node.BindLeaf("size", "center");
        Rational[] size = setting.Height is { } height ? [.. given.Sizes("size", 2), height] : given.Sizes("size", 3);
        return Array.TrueForAll(size, side => side.Sign > 0)
            ? setting
                .After(given.Centring(size[0], size[1], setting.Height is null ? size[2] : 0))
                .Feature(node.Name, "box", (BoxKind.Size, Value.Vector(size)))
            : null;
    }

    public static Definition? Cylinder(CsgNode node, CsgSetting setting)
    {
        var given = setting.Height is null
            ? node.BindLeaf("h", "r1", "r2", "center", "r", "d", "d1", "d2")
            : node.BindLeaf("r", "d");
        var both = given.Radius() ?? 1;
        var bottom = given.Radius("1") ?? both;
        var top = given.Radius("2") ?? both;
        var height = setting.Height ?? given.Number("h") ?? 1;
        if (height.Sign <= 0 || bottom.Sign < 0 || top.Sign < 0 || bottom.Sign + top.Sign == 0)
            return null;
        (Field, Value)[] fields =
        [
            (CommonFields.Radius, Value.Of(bottom)),
            (CommonFields.Height, Value.Of(height)),
            (CommonFields.Segments, Value.Of(given.Resolution.Fragments(bottom > top ? bottom : top))),
        ];
        setting = setting.After(given.Centring(0, 0, height));
        return bottom == top
            ? setting.Feature(node.Name, "cylinder", fields)
            : setting.Feature(node.Name, "cone", [.. fields, (ConeKind.TopRadius, Value.Of(top))]);
    }

    public static Definition? Sphere(CsgNode node, CsgSetting setting)
    {
        var given = node.BindLeaf("r", "d");
        if ((given.Radius() ?? 1) is not { Sign: > 0 } radius)
            return null;
        var segments = Value.Of(given.Resolution.Fragments(radius));
        return setting.Feature(
            node.Name,
            "sphere",
            (CommonFields.Radius, Value.Of(radius)),
            (SphereKind.Segments, segments)
        );
    }

    /// <summary>
    /// Its faces run clockwise, and need not be planar. One that is open or crosses itself becomes a mesh.
    /// </summary>
    public static Definition? Polyhedron(CsgNode node, CsgSetting setting, CsgWarnings warnings)
    {
        var given = node.BindLeaf("points", "faces", "convexity", "triangles");
        var mesh = new MeshData();
        var faces = given["faces"] == Value.Null ? given["triangles"] : given["faces"];
        if (given["points"] == Value.Null || faces == Value.Null)
            return null;
        mesh.Points.AddRange(
            given.Require("points", Form.List("a list of points", 0, Form.Vector), given["points"]).AsPoints()
        );
        mesh.Faces.AddRange(
            Indices(node, given, "faces", faces, mesh.Points.Count, warnings)
                .Where(face => face.Length >= 3)
                .Select(face => Enumerable.Reverse(face).ToArray())
        );
        if (!mesh.HasArea)
            return null;
        mesh.Mend((topic, clause) => warnings.WarnOfOne($"polyhedra {topic}", node, clause));
        try
        {
            List<int[]> flat =
            [
                .. mesh
                    .Faces.SelectMany(face => Polygons.PlanarPieces(mesh.Points, face))
                    .Select(face => face.ToArray()),
            ];
            Solids.Enclosed(mesh.Points, flat);
            mesh.Faces.Clear();
            mesh.Faces.AddRange(flat);
            return mesh.ToFeature(node.Name, setting.Fields, "polyhedron");
        }
        catch (ShapeException)
        {
            return mesh.ToFeature(node.Name, setting.Fields);
        }
    }

    /// <summary>Lists of indices, without those that name no point.</summary>
    public static int[][] Indices(
        CsgNode node,
        CsgArguments given,
        string name,
        Value lists,
        int points,
        CsgWarnings warnings
    )
    {
        var form = Form.List(
            "a list of lists of indices",
            0,
            Form.List("a list of indices", 0, Form.Whole(int.MinValue, int.MaxValue))
        );
        var all = PolyhedronKind.FacesOf(given.Require(name, form, lists));
        if (all.SelectMany(list => list).Where(index => index < 0 || index >= points).Take(1).ToList() is [var stray])
            warnings.Warn(node, $"has no point {stray}, so that index is passed over, as in OpenSCAD");
        return Array.ConvertAll(all, list => Array.FindAll(list, index => index >= 0 && index < points));
    }
}
