using FeatureHistory.Topology.Tests.Oracles;

namespace FeatureHistory.Topology.Tests;

/// <summary>Seeded boxes on a small grid, many of them flat, under every op and in groups, against sets of grid cells.</summary>
public class ThinPropertyTests
{
    private static readonly BooleanOp[] Ops =
    [
        .. Enum.GetValues<BooleanOp>(),
        .. Enumerable.Repeat(BooleanOp.Add, 7),
        BooleanOp.Cut,
    ];

    [Fact]
    public void The_merged_object_agrees_with_labelled_voxels() => ForSeeds(150, seed =>
        {
            var random = new Random(seed);
            var boxes = Enumerable.Range(0, random.Next(2, 10)).Select(_ => FlatBox(random)).ToList();

            var c = Merge([.. boxes.Select(box => new Solid(ShapeOf(box)))]).Counts;

            Assert.Equal(
                new VoxelOracle(boxes).Counts(),
                (
                    c.Vertices,
                    c.Edges,
                    c.Faces,
                    c.Rings,
                    c.Volumes,
                    c.VolumeCavities - c.VolumeHoles,
                    c.Complexes,
                    c.ComplexHoles,
                    c.ComplexCavities
                )
            );
        });

    [Fact]
    public void The_result_follows_every_edit_and_agrees_with_sets_of_grid_cells() => ForSeeds(60, seed =>
        {
            var random = new Random(seed);
            var model = new Model();
            var ops = new Dictionary<int, BooleanOp>();
            var boxes = new Dictionary<int, (int[], int[])>();
            const int group = 100,
                fill = 101;
            model.Expression.Insert(group, ops[group] = BooleanOp.Add);
            model.Expression.Insert(fill, ops[fill] = BooleanOp.Add);
            for (var step = 0; step < 30; step++)
            {
                var (id, op) = (random.Next(1, 12), Ops[random.Next(Ops.Length)]);
                if (!boxes.ContainsKey(id))
                {
                    model.Expression.Insert(id, ops[id] = op, before: random.Next(3) > 0 ? fill : Expression.Root);
                    model.Merge(id, ShapeOf(boxes[id] = FlatBox(random)));
                }
                else if (random.Next(4) is var choice && choice == 0)
                {
                    model.Cancel(id);
                    model.Expression.Remove(id);
                    boxes.Remove(id);
                }
                else if (choice == 1)
                {
                    model.Expression.Move(id, group, Expression.Root);
                }
                else
                {
                    var changed = random.Next(3) == 0 ? group : id;
                    model.Expression.Set(changed, ops[changed] = op, counts: true);
                }

                model.Fill(fill);
                var set = Fold(Expression.Root);
                var result = model.Result;
                var skin = result.SurveySkin();
                Assert.Equal(
                    (set.Volume, set.Area, set.SheetArea, set.WireLength, set.Solids, set.Skin()),
                    (
                        result.Volume,
                        result.Area,
                        result.SheetArea,
                        result.WireLength,
                        result.CountSolids(),
                        (skin.Components, skin.Genus, skin.Volumes)
                    )
                );
            }

            AssertSound(model);
            Assert.Equal(Summary(model), Summary(Model.FromSnapshot(model.ToSnapshot(), model.Expression)));

            GridSet Fold(int parent) =>
                model
                    .Expression.MembersOf(parent)
                    .Aggregate(GridSet.Empty, (set, id) => set.Combine(
                            ops[id],
                            id == group ? Fold(id)
                                : id == fill ? set.ClosedSpaces()
                                : GridSet.Box(boxes[id].Item1, boxes[id].Item2)
                        ));
        });

    private static (int[] Low, int[] High) FlatBox(Random random)
    {
        var flats = (int[])[0, 0, 1, 1, 1, 1, 2, 3];
        var flat = Enumerable.Range(0, 3).OrderBy(_ => random.Next()).Take(flats[random.Next(flats.Length)]).ToList();
        int[] low =
        [
            .. Enumerable.Range(0, 3).Select(axis => flat.Contains(axis) ? random.Next(0, 5) : random.Next(0, 2)),
        ];
        return (low, [.. low.Select((from, axis) => flat.Contains(axis) ? from : random.Next(from + 1, 5))]);
    }

    private static Shape ShapeOf((int[] Low, int[] High) box)
    {
        var (low, high) = box;
        return Enumerable.Range(0, 3).Where(axis => low[axis] < high[axis]).ToArray() switch
        {
            [] => Dot(low[0], low[1], low[2]).Shape,
            [_] => Wire([.. low, .. high]).Shape,
            [var u, var v] => Sheet([.. low, .. Far(u), .. high, .. Far(v)]).Shape,
            _ => Box(high[0] - low[0], high[1] - low[1], high[2] - low[2]).At(low[0], low[1], low[2]).Shape,
        };

        int[] Far(int along) => [.. low.Select((from, axis) => axis == along ? high[axis] : from)];
    }
}
