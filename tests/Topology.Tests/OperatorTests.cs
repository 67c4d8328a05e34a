using FeatureHistory.Topology.Editing;

namespace FeatureHistory.Topology.Tests;

public class OperatorTests
{
    [Fact]
    public void An_operator_that_is_run_twice_says_why_it_cannot_and_changes_nothing()
    {
        var source = new Model();
        var model = new Model();
        List<Operator> log =
        [
            .. source.Merge(1, Cube(10).Shape),
            .. source.Merge(2, Rod(3, 12).At(8, 5, 0).Shape),
            .. source.Cancel(1),
        ];
        foreach (var step in log)
        {
            model.Apply(step);
            var before = model.Dump();

            Assert.StartsWith(
                step.GetType().Name,
                Assert.Throws<PreconditionException>(() => model.Apply(step)).Message
            );
            Assert.Equal(before, model.Dump());
        }
    }

    [Fact]
    public void A_cell_that_a_primitive_needs_cannot_be_killed()
    {
        var model = new Model();
        var last = model.Merge(1, Cube(10).Shape).OfType<MakeVolumeKillComplexCavity>().Single();

        Assert.Contains("provenance", Assert.Throws<PreconditionException>(() => model.Apply(last.Inverse())).Message);
    }

    [Fact]
    public void A_change_that_fails_halfway_is_inverted()
    {
        var editor = new Editor();

        Assert.Throws<TimeoutException>(() =>
            editor.Transact(() =>
            {
                Merging.Merge.Run(editor, 1, Cube(10).Shape.Cells);
                throw new TimeoutException();
            })
        );
        Assert.Equal(default, editor.Store.Counts);
    }

    [Fact]
    public void An_operator_can_be_printed() =>
        Assert.Contains("After = Side { Face = f1, IsFront = ", string.Join("\n", new Model().Merge(1, Cube(1).Shape)));

    [Fact]
    public void A_restored_primitive_gets_new_ids()
    {
        var model = new Model();
        var first = CellsOf(model.Merge(1, Cube(1).Shape));
        model.Cancel(1);

        Assert.Empty(first.Intersect(CellsOf(model.Merge(1, Cube(1).Shape))));

        static Cell[] CellsOf(IReadOnlyList<Operator> steps) =>
            [.. ((MarkPrimitive)steps[^1]).Primitive.Cells.Select(mark => mark.Cell)];
    }

    [Fact]
    public void A_snapshot_that_is_cut_short_is_refused() =>
        Assert.Throws<InvalidDataException>(() => Model.FromSnapshot(Merge(Cube(1)).ToSnapshot()[..^9]));
}
