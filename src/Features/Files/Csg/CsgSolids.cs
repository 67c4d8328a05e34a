using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Files.Csg;

/// <summary>OpenSCAD's 3D primitives as features. One that has no volume gives null.</summary>
internal sealed class CsgSolids(CsgNode node, AffineMap map, params string[] names)
{
    private static readonly Dictionary<string, Func<CsgNode, AffineMap, Definition?>> Readers = new()
    {
        ["cube"] = (node, map) => new CsgSolids(node, map, "size", "center").Cube(),
        ["cylinder"] = (node, map) => new CsgSolids(node, map, "h", "r1", "r2", "center", "r", "d", "d1", "d2").Cylinder(),
        ["sphere"] = (node, map) => new CsgSolids(node, map, "r", "d").Sphere(),
        ["polyhedron"] = (node, map) => new CsgSolids(node, map, "points", "faces", "convexity", "triangles").Polyhedron(),
    };

    private readonly Dictionary<string, Value> arguments = node.Bind(names);

    public static bool Knows(string name) => Readers.ContainsKey(name);

    /// <summary>The feature's id is the node's name.</summary>
    public static Definition? Read(CsgNode node, AffineMap map) => Readers[node.Name](node, map);

    private Definition? Cube()
    {
        var size = arguments.GetValueOrDefault("size", Value.Of(1));
        if (size is Value.Number) size = Value.Of([size, size, size]);
        if (size is Value.List list && list.Items.Contains(Value.Null)) return null;
        var sides = Require("size", Form.Vector, size).AsList;
        var (x, y, z) = (sides[0].AsNumber, sides[1].AsNumber, sides[2].AsNumber);
        return x.Sign > 0 && y.Sign > 0 && z.Sign > 0 ? Feature("box", Centring(x, y, z), (BoxKind.Size, size)) : null;
    }

    private Definition? Cylinder()
    {
        var both = Radius("") ?? 1;
        var (bottom, top, height) = (Radius("1") ?? both, Radius("2") ?? both, Number("h") ?? 1);
        if (height.Sign <= 0 || bottom.Sign < 0 || top.Sign < 0 || bottom.Sign + top.Sign == 0) return null;
        (Field, Value)[] fields =
        [
            (CommonFields.Radius, Value.Of(bottom)),
            (CommonFields.Height, Value.Of(height)),
            (CommonFields.Segments, Fragments(bottom > top ? bottom : top)),
        ];
        var centring = Centring(0, 0, height);
        return bottom == top
            ? Feature("cylinder", centring, fields)
            : Feature("cone", centring, [.. fields, (ConeKind.TopRadius, Value.Of(top))]);
    }

    private Definition? Sphere() => (Radius("") ?? 1) is { Sign: > 0 } radius
        ? Feature("sphere", AffineMap.Identity, (CommonFields.Radius, Value.Of(radius)), (SphereKind.Segments, Fragments(radius)))
        : null;

    // OpenSCAD's faces run clockwise as seen from outside, and need not be planar.
    private Definition? Polyhedron()
    {
        var (given, listed) = (arguments.GetValueOrDefault("points", Value.Null), arguments.GetValueOrDefault("faces", Value.Null));
        if (listed == Value.Null) listed = arguments.GetValueOrDefault("triangles", Value.Null);
        if (given == Value.Null || listed == Value.Null || given == Value.Vector() || listed == Value.Vector()) return null;
        var points = Require("points", PolyhedronKind.Points.Form, given).AsPoints();
        var indices = Form.List("a list of faces", 0, Form.List("a list of indices", 0, Form.Whole(0, points.Length - 1)));
        try
        {
            var faces = PolyhedronKind.FacesOf(Require("faces", indices, listed))
                .Where(face => face.Length >= 3)
                .SelectMany(face => Polygons.PlanarPieces(points, face))
                .Select(face => Value.Vector(face.Reverse().Select(index => (Rational)index)));
            return Feature("polyhedron", AffineMap.Identity, (PolyhedronKind.Points, given), (PolyhedronKind.Faces, Value.Of(faces)));
        }
        catch (ShapeException fault)
        {
            throw node.Fault(fault.Message);
        }
    }

    // OpenSCAD's rule, in its own double arithmetic, which has no function here whose result depends on the machine.
    private Value Fragments(Rational radius)
    {
        const double Smallest = 1.0 / (1 << 20), Finest = 0.01;
        var (r, count) = (radius.ToDouble(), Number("$fn")?.ToDouble() ?? 0);
        var (angle, length) = (Math.Max(Number("$fa")?.ToDouble() ?? 12, Finest), Math.Max(Number("$fs")?.ToDouble() ?? 2, Finest));
        var fragments = r < Smallest
            ? 3
            : count > 0 ? Math.Max(count, 3) : Math.Ceiling(Math.Max(Math.Min(360 / angle, r * 2 * Math.PI / length), 5));
        return Value.Of((long)fragments);
    }

    private AffineMap Centring(Rational x, Rational y, Rational z) => arguments.GetValueOrDefault("center") switch
    {
        Value.Flag { IsSet: true } => AffineMap.Translation(-x / 2, -y / 2, -z / 2),
        null or Value.Flag => AffineMap.Identity,
        var other => throw node.Fault($"center must be true or false, not {other.Quote()}"),
    };

    private Rational? Radius(string end) => Number("d" + end) is { } diameter ? Decimals.Writable(diameter / 2) : Number("r" + end);

    // A size that is not finite leaves nothing, as a negative one does.
    private Rational? Number(string name) =>
        !arguments.TryGetValue(name, out var value)
            ? null
            : value == Value.Null ? (Rational)(-1) : Require(name, Form.Number, value).AsNumber;

    private Value Require(string name, Form form, Value value) => form.Check(name, value) is { } fault ? throw node.Fault(fault) : value;

    private Definition Feature(string kind, AffineMap centring, params (Field, Value)[] fields) =>
        new(node.Name, FeatureKind.Named(kind), [.. fields, .. Placement.FieldsFor(centring.Then(map))]);
}
