using FeatureHistory.Topology.Meshing;
using FeatureHistory.Topology.Snapshots;

namespace FeatureHistory.Topology.Tests;

internal sealed record Solid(Shape Shape, BooleanOp Op = BooleanOp.Add)
{
    public Solid At(Rational x, Rational y, Rational z) =>
        this with
        {
            Shape = Shape.Mapped(AffineMap.Translation(x, y, z)),
        };

    public Solid Turned(Rational x, Rational y, Rational z) =>
        this with
        {
            Shape = Shape.Mapped(AffineMap.Rotation(x, y, z)),
        };

    public Solid As(BooleanOp op) => this with { Op = op };

    public Solid Cut() => this with { Op = BooleanOp.Cut };
}

/// <summary>Shorthand for the tests. Primitives are numbered from 1.</summary>
internal static class Build
{
    public static Solid Box(Rational x, Rational y, Rational z) => new(Solids.Box(x, y, z));

    public static Solid Cube(Rational size) => Box(size, size, size);

    /// <summary>Twelve-sided, so that its section is 3 r².</summary>
    public static Solid Rod(Rational radius, Rational height) => new(Solids.Frustum(radius, radius, height, 12));

    /// <summary>Each loop is x, y, x, y and so on.</summary>
    public static Solid Prism(Rational height, params int[][] loops) =>
        new(
            Solids.Prism(
                [.. loops.Select(loop => loop.Chunk(2).Select(p => ((Rational)p[0], (Rational)p[1])).ToArray())],
                height
            )
        );

    public static Point[] Points(params int[] coordinates) =>
        [.. coordinates.Chunk(3).Select(p => Point.At(p[0], p[1], p[2]))];

    public static Solid Tetrahedron(params int[] coordinates) =>
        new(
            Solids.Enclosed(
                Points(coordinates),
                [
                    [0, 2, 1],
                    [0, 1, 3],
                    [1, 2, 3],
                    [2, 0, 3],
                ]
            )
        );

    /// <summary>Each polygon is x, y, z, x, y, z and so on.</summary>
    public static Solid Sheet(params int[][] polygons) => new(Thin.Sheet([.. polygons.Select(Points)]));

    /// <summary>A rectangle in the plane z = 0.</summary>
    public static Solid Plate(int x, int y) => Sheet([0, 0, 0, x, 0, 0, x, y, 0, 0, y, 0]);

    public static Solid Wire(params int[] coordinates) => new(Thin.Wire(Points(coordinates)));

    public static Solid Dot(int x, int y, int z) => new(Thin.Vertex(Point.At(x, y, z)));

    public static Model Empty(params Solid[] solids)
    {
        var model = new Model();
        for (var i = 0; i < solids.Length; i++)
            model.Expression.Insert(i + 1, solids[i].Op);
        return model;
    }

    public static Model Merge(params Solid[] solids)
    {
        var model = Empty(solids);
        for (var i = 0; i < solids.Length; i++)
            model.Merge(i + 1, solids[i].Shape);
        AssertSound(model);
        return model;
    }

    public static (int Vertices, int Edges, int Faces, int Rings, int Volumes) Cells(this Model model) =>
        (model.Counts.Vertices, model.Counts.Edges, model.Counts.Faces, model.Counts.Rings, model.Counts.Volumes);

    /// <summary>Every id, link and label of the store.</summary>
    public static string Dump(this Model model) =>
        Convert.ToBase64String(model.ToSnapshot().AsSpan(SnapshotFormat.HeaderLength));

    public static string Dump(this Workpiece piece) =>
        Convert.ToBase64String(SnapshotWriter.Write(piece.Store).AsSpan(SnapshotFormat.HeaderLength));

    public static Model Merge(Workpiece piece) => Merge(new Solid(piece.ToShape()));

    public static void AssertSound(Workpiece piece) => Assert.Equal("", string.Join("\n", piece.Validate()));

    public static void AssertSound(Model model) => Assert.Equal("", string.Join("\n", model.Validate()));

    public static object Summary(Model model) =>
        (
            model.Digest,
            model.Counts,
            model.Result.Volume,
            model.Result.Area,
            model.Result.SheetArea,
            model.Result.WireLength,
            model.Result.CountSolids(),
            model.Result.SurveySkin()
        );

    /// <summary>FH_TEST_ROUNDS multiplies the number of seeds. A failure names its seed.</summary>
    public static void ForSeeds(int seeds, Action<int> check)
    {
        for (
            var seed = 0;
            seed < seeds * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1");
            seed++
        )
        {
            try
            {
                check(seed);
            }
            catch (Exception fault)
            {
                throw new InvalidOperationException($"Seed {seed}", fault);
            }
        }
    }

    public static void AssertClose(double expected, double actual, double tolerance = 1e-11) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));

    /// <summary>The triangles close up, none is flat, and they enclose the result's volume with the result's area.</summary>
    public static void AssertMeshed(Model model)
    {
        var triangles = model.Result.Triangulate().ToList();
        var edges = triangles
            .SelectMany(t => new[] { (t.A, t.B), (t.B, t.C), (t.C, t.A) })
            .CountBy(edge => edge)
            .ToDictionary();
        Assert.All(edges, edge => Assert.Equal(edge.Value, edges.GetValueOrDefault((edge.Key.Item2, edge.Key.Item1))));
        Assert.All(triangles, t => Assert.NotNull(Plane.Through(t.A, t.B, t.C)));
        AssertClose(model.Result.Volume, triangles.Sum(t => Normal(t).Dot(Of(t.A))) / 6, 1e-9);
        AssertClose(model.Result.Area, triangles.Sum(t => Normal(t).Length) / 2, 1e-9);

        static Oracles.Vec Of(Point p) => new(p[0], p[1], p[2]);

        static Oracles.Vec Normal(Triangle t) => (Of(t.B) - Of(t.A)).Cross(Of(t.C) - Of(t.A));
    }
}
