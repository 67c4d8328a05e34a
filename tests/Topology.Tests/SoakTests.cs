namespace FeatureHistory.Topology.Tests;

/// <summary>Long runs of edits on one model: 500 edits in each of FH_TEST_ROUNDS.</summary>
public class SoakTests
{
    [Theory]
    [InlineData(Family.GridBoxes, 100)]
    [InlineData(Family.GridConvex, 80)]
    [InlineData(Family.GridConcave, 80)]
    [InlineData(Family.SharedApex, 60)]
    [InlineData(Family.Turned, 50)]
    [InlineData(Family.Plate, 10)]
    [InlineData(Family.GridMixed, 120)]
    public void After_each_edit_the_model_is_sound_and_what_merging_afresh_gives(Family family, int edits) =>
        ForSeeds(1, seed =>
        {
            var start = new RandomModel(family, 1_000_000 + seed);
            var random = start.Random;
            var solids = start.Solids;
            var model = Merge(start.Solids);
            for (var edit = 0; edit < edits; edit++)
            {
                var id = random.Next(solids.Length) + 1;
                var before = model.Dump();
                var others = new RandomModel(family, random.Next()).Solids;
                var other = others[random.Next(others.Length)];
                switch (random.Next(8))
                {
                    case 0:
                        foreach (var step in Toggle(id).Reverse())
                            model.Apply(step.Inverse());
                        Assert.Equal(before, model.Dump());
                        break;
                    case 1:
                        using (
                            new Budget(
                                model.Counts.Vertices + model.Counts.Edges + model.Counts.Faces + random.Next(30),
                                default
                            )
                        )
                            if (Record.Exception(() => Toggle(id)) is { } fault)
                                Assert.Equal((typeof(TooManyCellsException), before), (fault.GetType(), model.Dump()));
                        break;
                    case 2:
                        model.Expression.Set(id, (solids[id - 1] = solids[id - 1].As(other.Op)).Op, true);
                        break;
                    case 3:
                        Toggle(id);
                        break;
                    default:
                        if (model.Contains(id))
                            model.Cancel(id);
                        model.Merge(id, (solids[id - 1] = other.As(solids[id - 1].Op)).Shape);
                        break;
                }

                var fresh = Empty(solids);
                foreach (var live in model.Primitives.Order())
                    fresh.Merge(live, solids[live - 1].Shape);
                AssertSound(model);
                Assert.Equal(Summary(fresh), Summary(model));
            }

            IReadOnlyList<Operator> Toggle(int id) =>
                model.Contains(id) ? model.Cancel(id) : model.Merge(id, solids[id - 1].Shape);
        });
}
