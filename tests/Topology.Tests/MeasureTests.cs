namespace FeatureHistory.Topology.Tests;

public class MeasureTests
{
    [Theory]
    [InlineData(Family.GridBoxes)]
    [InlineData(Family.GridConcave)]
    [InlineData(Family.GridMixed)]
    [InlineData(Family.Plate)]
    public void Bounds_and_solids_that_follow_edits_are_those_of_a_model_that_has_seen_none(Family family) =>
        ForSeeds(8, seed =>
        {
            var made = new RandomModel(family, seed);
            var model = new Model();
            foreach (var (i, solid) in made.Solids.Index())
                model.Expression.Insert(i + 1, solid.Op);
            for (var step = 0; step < 60; step++)
            {
                var id = made.Random.Next(made.Solids.Length) + 1;
                if (!model.Contains(id))
                    model.Merge(id, made.Solids[id - 1].Shape);
                else if (made.Random.Next(2) == 0)
                    model.Cancel(id);
                else
                    model.Expression.Set(id, (BooleanOp)made.Random.Next(2), counts: made.Random.Next(4) > 0);
                if (made.Random.Next(3) == 0)
                    continue;

                var measures = Measures(model);
                var result = model.Result;
                Assert.Equal(Measures(Model.FromSnapshot(model.ToSnapshot(), model.Expression)), measures);
                if (family == Family.GridMixed)
                    continue;
                var skin = result.FindSkin(_ => 0);
                Assert.Equal(skin.Faces.DistinctBy(face => face.Solid).Count(), result.CountSolids());
                Assert.Equal(skin.Points.Max(point => (double?)point[2]), result.FindBounds()?.High[2]);
            }
        });

    private static string Measures(Model model) =>
        model.Result.FindBounds() is var (low, high)
            ? $"{model.Result.CountSolids()} from {string.Join(' ', low)} to {string.Join(' ', high)}"
            : $"{model.Result.CountSolids()}";
}
