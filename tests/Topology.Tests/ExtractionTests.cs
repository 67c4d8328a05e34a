namespace FeatureHistory.Topology.Tests;

public class ExtractionTests
{
    [Theory]
    [InlineData(BooleanOp.Add, 1875, 1)]
    [InlineData(BooleanOp.Cut, 875, 1)]
    [InlineData(BooleanOp.Intersect, 125, 1)]
    [InlineData(BooleanOp.Xor, 1750, 2)]
    public void Changing_an_op_changes_the_result_and_no_cell(BooleanOp op, double volume, int solids)
    {
        var model = Merge(Cube(10), Cube(10).At(5, 5, 5));
        var cells = model.Dump();
        var _ = model.Digest;
        model.Expression.Set(2, op, counts: true);

        Assert.Equal((volume, solids, cells), (model.Result.Volume, model.Result.CountSolids(), model.Dump()));
    }

    [Fact]
    public void A_group_is_folded_by_itself()
    {
        var model = Merge(Cube(10), Cube(4).At(3, 3, 3), Cube(2).At(4, 4, 4).Cut());
        Assert.Equal(992, model.Result.Volume);

        model.Expression.Insert(9, BooleanOp.Cut);
        model.Expression.Move(2, 9, Expression.Root);
        model.Expression.Move(3, 9, Expression.Root);
        Assert.Equal(1000 - (64 - 8), model.Result.Volume);
    }

    [Fact]
    public void An_empty_group_empties_an_intersection_only_while_it_counts()
    {
        var model = Merge(Cube(10));
        model.Expression.Insert(9, BooleanOp.Intersect);
        Assert.Null(model.Result.FindBounds());

        model.Expression.Set(9, BooleanOp.Intersect, counts: false);
        Assert.Equal([10.0, 10, 10], model.Result.FindBounds().Value.High);
    }

    [Fact]
    public void The_digest_tells_results_apart_but_not_ids()
    {
        var (a, b) = (Cube(10), Cube(10).At(5, 5, 5));

        Assert.Equal(Merge(a, b).Digest, Merge(b, a).Digest);
        Assert.NotEqual(Merge(a, b.Cut()).Digest, Merge(b, a.Cut()).Digest);
    }

    // Logs hold digests, so this value must never change.
    [Fact]
    public void The_digest_of_a_turned_part_is_pinned() =>
        Assert.Equal(
            "212106430a6bf6b8cef8398c6f226841",
            Merge(Cube(10).Turned(10, 20, 30), new Solid(Solids.Sphere(7, 9)).Cut()).Digest
        );
}
