namespace FeatureHistory.Features.Tests;

public class SolverPropertyTests
{
    private static IEnumerable<int> Seeds =>
        Enumerable.Range(0, 40 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"));

    [Fact]
    public void A_disturbed_sketch_is_solved_with_no_more_movement_than_back_and_has_the_freedom_of_its_rank()
    {
        foreach (var seed in Seeds)
        {
            var random = new Random(seed);
            var sketch = new RandomSketch(random);
            var drawing = Disturbed(sketch.Numbers, random);

            var (solved, _) = sketch.Solve(drawing);
            var (kept, solution) = sketch.Solve(sketch.Numbers);

            Assert.True(sketch.ErrorAt(solved) < 1e-7, $"seed {seed}: it misses by {sketch.ErrorAt(solved)}");
            Assert.True(
                Distance(solved, drawing) <= 1.05 * Distance(sketch.Numbers, drawing),
                $"seed {seed}: it moved far"
            );
            Assert.True(Distance(kept, sketch.Numbers) < 1e-7, $"seed {seed}: it moved though it was solved");
            Assert.Equal((seed, sketch.Freedom), (seed, solution.Freedom));
            Assert.Equal((seed, Drawn.Join(sketch.Loose())), (seed, Drawn.Join(solution.Loose)));
        }
    }

    [Fact]
    public void A_fully_constrained_sketch_comes_back_from_a_disturbance()
    {
        var tried = 0;
        foreach (var seed in Seeds)
        {
            var random = new Random(seed);
            var sketch = new RandomSketch(random);
            if (!sketch.IsWellPosed)
                continue;
            sketch.ConstrainFully();
            tried++;

            var (solved, solution) = sketch.Solve(Disturbed(sketch.Numbers, random));

            Assert.Equal((seed, sketch.Freedom), (seed, solution.Freedom));
            Assert.True(sketch.Freedom > 0 || Distance(solved, sketch.Numbers) < 1e-6, $"seed {seed}: it is elsewhere");
        }

        Assert.True(tried > Seeds.Count() / 2);
    }

    // By up to a twentieth of the shortest line.
    private static double[] Disturbed(double[] numbers, Random random) =>
        Array.ConvertAll(numbers, number => number + random.NextDouble() - 0.5);

    private static double Distance(double[] one, double[] other) =>
        Math.Sqrt(one.Zip(other, (a, b) => (a - b) * (a - b)).Sum());
}
