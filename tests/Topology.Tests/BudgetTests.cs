namespace FeatureHistory.Topology.Tests;

public class BudgetTests
{
    [Fact]
    public void A_model_may_reach_its_budget_but_not_pass_it_and_may_always_shrink()
    {
        var model = Merge(Cube(1), Cube(1).At(2, 0, 0));
        var before = model.Dump();
        using (new Budget(3 * 26 - 1, default))
            Assert.Throws<TooManyCellsException>(() => model.Merge(3, Cube(1).At(4, 0, 0).Shape));
        Assert.Equal(before, model.Dump());

        using (new Budget(3 * 26, default))
            model.Merge(3, Cube(1).At(4, 0, 0).Shape);
        using (new Budget(1, default))
            model.Cancel(1);
        Assert.Equal([2, 3], model.Primitives.Order());
    }

    [Fact]
    public void Cancellation_ends_a_change_and_the_building_of_a_shape_until_the_budget_is_disposed()
    {
        var model = Merge(Cube(2), Cube(2).At(1, 1, 1));
        var before = model.Dump();
        using (new Budget(long.MaxValue, new CancellationToken(canceled: true)))
        {
            Assert.Throws<OperationCanceledException>(() => model.Cancel(1));
            Assert.Throws<OperationCanceledException>(() => Solids.Sphere(1, 8));
        }

        Assert.Equal(before, model.Dump());
        Assert.NotEmpty(model.Cancel(1));
    }
}
