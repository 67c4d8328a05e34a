using static FeatureHistory.Topology.Tests.Workpieces.Hand;

namespace FeatureHistory.Topology.Tests.Workpieces;

public class ShellOperationTests
{
    [Fact]
    public void Connecting_leaves_one_shell_and_separating_leaves_the_union_and_the_intersection()
    {
        var piece = new Workpiece();

        var inner = piece.Connect(Cube(4).Shape, Box(2, 2, 6).At(1, 1, -1).Shape);
        AssertSound(piece);
        Assert.Equal((1, 8), (piece.Scene.CountShells().Shells, piece.Scene.CountShells().EdgeRings));

        piece.Separate();
        AssertSound(piece);
        Assert.Equal(new ShellCounts(32, 48, 22, 0, 0, 2, 0, 2), piece.Scene.CountShells());
        Assert.Single(piece.Scene.FindShells(), shell => inner.SetEquals(shell.Select(side => side.Face)));

        piece.UndoTo(0);
        Assert.Equal(new Workpiece().Dump(), piece.Dump());
    }

    [Theory]
    [InlineData(Family.Turned)]
    [InlineData(Family.GridConvex)]
    [InlineData(Family.GridConcave)]
    [InlineData(Family.SharedApex)]
    public void It_agrees_with_merging_and_extracting(Family family)
    {
        var crossed = 0;
        ForSeeds(60, seed =>
        {
            var solids = new RandomModel(family, seed).Solids;
            var one = solids[0].As(BooleanOp.Add);
            var other = solids[1].As(BooleanOp.Add);
            var united = Merge(one, other);
            var common = Merge(one, other.As(BooleanOp.Intersect)).Result;
            if (united.Store.AllFaces.Any(face => united.Store[face].Label.Origins.Length == 2))
            {
                Assert.Contains(
                    "share a face",
                    Assert.Throws<PreconditionException>(() => ShellOperation.Combine(one.Shape, other.Shape)).Message
                );
                return;
            }

            var (union, intersection) = ShellOperation.Combine(one.Shape, other.Shape);

            AssertSame(united.Result, Merge(new Solid(union)).Result);
            AssertSame(common, intersection is null ? new Model().Result : Merge(new Solid(intersection)).Result);
            if (common.Volume > 0)
                crossed++;
        });
        Assert.True(crossed >= 5, $"only {crossed} pairs crossed");

        static void AssertSame(Result expected, Result actual)
        {
            AssertClose(expected.Volume, actual.Volume);
            AssertClose(expected.Area, actual.Area);
            Assert.Equal(
                (expected.CountSolids(), expected.SurveySkin().Genus),
                (actual.CountSolids(), actual.SurveySkin().Genus)
            );
        }
    }

    [Fact]
    public void Crossing_sheets_give_a_solid_and_the_shell_that_remains()
    {
        var piece = Of(
            new Solid(
                Compound.Of([
                    .. from level in new[] { 0, 2 }
                    from turn in new[] { (0, 0, 0), (90, 0, 90), (0, -90, -90) }
                    select Plate(4, 4).At(-1, -1, level).Turned(turn.Item1, turn.Item2, turn.Item3).Shape,
                ])
            )
        );

        Assert.Equal(1, piece.ExtractSolids());

        AssertSound(piece);
        var objects = piece.Scene.FindObjects();
        Assert.Equal(6, Assert.Single(objects.Single(primitives => primitives[0].Dimension == 3)).Cells.Count);
        Assert.Equal((2, 8, 72), (objects.Count, Merge(piece).Result.Volume, Merge(piece).Result.SheetArea));
    }

    [Fact]
    public void An_open_shell_gives_no_solid() =>
        Assert.Equal(0, Of(Sheet([0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 0, 0, 1, 0, 0, 0, 0, 1])).ExtractSolids());
}
