using FeatureHistory.Topology.Tests.Oracles;

namespace FeatureHistory.Topology.Tests;

public enum Family
{
    /// <summary>Boxes on a small integer grid.</summary>
    GridBoxes,

    /// <summary>Tetrahedra, wedges and boxes on a small integer grid, so that slanted contacts are degenerate too.</summary>
    GridConvex,

    /// <summary>Concave and holed prisms along all three axes, and tetrahedra, on a small integer grid.</summary>
    GridConcave,

    /// <summary>Thin tetrahedra that all share one vertex, where only geometry tells the zones apart.</summary>
    SharedApex,

    /// <summary>Boxes, cones and tetrahedra, freely turned.</summary>
    Turned,

    /// <summary>A tilted plate with enough small features that its faces are searched through the index.</summary>
    Plate,

    /// <summary>Slanted sheets, wires, points, lifts and solids on a small integer grid, some crossing themselves.</summary>
    GridMixed,
}

/// <summary>Some random solids, each also as its corners in doubles for the oracles.</summary>
internal sealed class RandomModel
{
    private static readonly int[][][] Profiles =
    [
        [
            [0, 0, 3, 0, 3, 3, 0, 3],
            [1, 1, 2, 1, 2, 2, 1, 2],
        ],
        [
            [0, 0, 4, 0, 4, 4, 0, 4],
            [2, 1, 3, 2, 2, 3, 1, 2],
        ],
        [
            [0, 0, 3, 0, 3, 1, 1, 1, 1, 3, 0, 3],
        ],
        [
            [0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3],
        ],
        [
            [0, 0, 2, 1, 4, 0, 2, 3],
        ],
    ];

    public RandomModel(Family family, int seed)
    {
        Random = new Random(seed);
        var count = family == Family.Plate ? 45 : Random.Next(2, family == Family.GridBoxes ? 10 : 7);
        var made = Enumerable.Range(0, count).Select(i => Make(family, i)).ToList();
        BooleanOp[] ops =
        [
            BooleanOp.Add,
            BooleanOp.Add,
            BooleanOp.Add,
            BooleanOp.Cut,
            BooleanOp.Cut,
            BooleanOp.Xor,
            BooleanOp.Intersect,
        ];
        ops = family switch
        {
            Family.Plate => ops[..^1],
            Family.GridMixed => [.. ops, BooleanOp.Touch, BooleanOp.Split],
            _ => ops,
        };
        Solids = [.. made.Select((one, i) => one.Solid.As(i == 0 ? BooleanOp.Add : ops[Random.Next(ops.Length)]))];
        Corners = [.. made.Select(one => one.Corners)];
    }

    public Random Random { get; }

    public Solid[] Solids { get; }

    /// <summary>Null for a solid that is not convex.</summary>
    public Vec[][] Corners { get; }

    public int[] ShuffledIds() => [.. Enumerable.Range(1, Solids.Length).OrderBy(_ => Random.Next())];

    public bool Selects(bool[] inside) =>
        Solids
            .Zip(inside)
            .Aggregate(false, (value, term) => term.First.Op switch
                {
                    BooleanOp.Add => value | term.Second,
                    BooleanOp.Cut => value & !term.Second,
                    BooleanOp.Intersect => value & term.Second,
                    _ => value ^ term.Second,
                });

    private static Made Block(int x, int y, int z) =>
        new(
            Box(x, y, z),
            [.. from a in new[] { 0, x } from b in new[] { 0, y } from c in new[] { 0, z } select new Vec(a, b, c)]
        );

    private static Made Cone(int bottom, int top, int height, int segments) =>
        new(
            new Solid(Shapes.Solids.Frustum(bottom, top, height, segments)),
            [
                .. Enumerable
                    .Range(0, segments)
                    .Select(i => Math.SinCos(2 * Math.PI * i / segments))
                    .SelectMany(unit =>
                        new Vec[]
                        {
                            new(bottom * unit.Cos, bottom * unit.Sin, 0),
                            new(top * unit.Cos, top * unit.Sin, height),
                        }
                    )
                    .Distinct(),
            ]
        );

    private Made Make(Family family, int index) =>
        (family, Random.Next(3)) switch
        {
            (Family.GridBoxes, _) or (Family.GridConvex, 0) => Block(Next(1, 4), Next(1, 4), Next(1, 4))
                .At(Next(0, 2), Next(0, 2), Next(0, 2)),
            (Family.GridConvex, 1) => Upright(Cone(Next(1, 2), Next(0, 2), Next(1, 2), 4))
                .At(Next(1, 3), Next(1, 3), Next(1, 3)),
            (Family.GridConvex, _) or (Family.GridConcave, 0) => Simplex(() => Next(0, 3)),
            (Family.GridConcave, _) => Upright(
                    new Made(Prism(Next(1, 3), Profiles[Random.Next(Profiles.Length)]), null)
                )
                .At(Next(0, 2), Next(0, 2), Next(0, 2)),
            (Family.SharedApex, 0) => Upright(Cone(Next(1, 4), 0, 3, 4).At(0, 0, -3)),
            (Family.SharedApex, _) => Simplex(() => Next(-2, 2), apex: true),
            (Family.Turned, var kind) => (
                kind == 0 ? Block(Next(1, 6), Next(1, 6), Next(1, 6))
                : kind == 1 ? Cone(Next(1, 3), Next(0, 3), Next(1, 5), Next(3, 7))
                : Simplex(() => Next(-3, 3))
            ).Turned(Next(0, 359), Next(0, 359), Next(0, 359)).At(Next(0, 3), Next(0, 3), Next(0, 3)),
            (Family.GridMixed, _) => new Made(Mixed(), null),
            _ when index == 0 => Block(24, 24, 2).Turned(20, 30, 0),
            (_, var kind) => (
                kind == 0 ? Cone(1, Next(0, 1), Next(1, 3), 4) : Block(Next(1, 3), Next(1, 3), Next(1, 3))
            )
                .At(Next(0, 23), Next(0, 23), Next(0, 2))
                .Turned(20, 30, 0),
        };

    private Solid Mixed()
    {
        while (true)
        {
            try
            {
                return Random.Next(8) switch
                {
                    0 => Block(Next(1, 3), Next(1, 3), Next(1, 3)).At(Next(0, 1), Next(0, 1), Next(0, 1)).Solid,
                    1 => Dot(Next(0, 3), Next(0, 3), Next(0, 3)),
                    2 => Wire(Grid(Next(2, 5))),
                    3 => Sheet(Grid(3)),
                    4 => Sheet(Grid(3), Grid(3), [0, 0, 1, 3, 0, 1, 3, 3, 1, 0, 3, 1]),
                    5 => Upright(new Made(Plate(Next(1, 4), Next(1, 4)), null))
                        .At(Next(0, 2), Next(0, 2), Next(0, 2))
                        .Solid,
                    6 => new Solid(
                        Compound.Of([Cube(3).Shape, Wire(Grid(3)).Shape, Dot(Next(0, 3), Next(0, 3), Next(0, 4)).Shape])
                    ),
                    _ => new Solid(
                        Sweep.Lift([Points(Grid(3))], [Points(Grid(3))], Points(Grid(1)), (Next(-1, 1), Next(-1, 1), 1))
                    ),
                };
            }
            catch (ShapeException)
            {
                // The points fell in line, so try others.
            }
        }

        int[] Grid(int points) => [.. Enumerable.Range(0, 3 * points).Select(_ => Next(0, 3))];
    }

    private Made Upright(Made made) => made.Turned(90 * Next(0, 3), 90 * Next(0, 3), 90 * Next(0, 3));

    private static Made Simplex(Func<int> coordinate, bool apex = false)
    {
        while (true)
        {
            int[] numbers = [.. Enumerable.Range(0, 12).Select(i => apex && i < 3 ? 0 : coordinate())];
            Vec[] p = [.. numbers.Chunk(3).Select(c => new Vec(c[0], c[1], c[2]))];
            if ((p[1] - p[0]).Cross(p[2] - p[0]).Dot(p[3] - p[0]) != 0)
                return new Made(Tetrahedron(numbers), p);
        }
    }

    private int Next(int least, int most) => Random.Next(least, most + 1);

    private sealed record Made(Solid Solid, Vec[] Corners)
    {
        public Made At(int x, int y, int z) =>
            new(Solid.At(x, y, z), Corners?.Select(p => p + new Vec(x, y, z)).ToArray());

        public Made Turned(int x, int y, int z) =>
            new(Solid.Turned(x, y, z), Corners?.Select(p => p.Turned(x, y, z)).ToArray());
    }
}
