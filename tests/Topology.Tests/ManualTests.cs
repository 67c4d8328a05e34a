using System.Text.RegularExpressions;

namespace FeatureHistory.Topology.Tests;

/// <summary>Keeps <c>docs/kernel.md</c> true.</summary>
public partial class ManualTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "kernel.md"));

    [Fact]
    public void The_worked_example_lists_the_operators_that_run_and_the_cells_after_each_row()
    {
        var live = new Model();
        var replayed = new Model();
        var first = live.Merge(1, Cube(4).Shape);
        foreach (var step in first)
            replayed.Apply(step);

        Assert.Contains($"A alone takes {first.Count} operators", Page);
        AssertTable("### Merging B", live.Merge(2, Cube(4).At(2, 2, 2).Shape), replayed);
        AssertTable("### Cancelling A", live.Cancel(1), replayed);
        Assert.Equal(Merge(Cube(4).At(2, 2, 2)).Counts, replayed.Counts);
    }

    [Theory]
    [InlineData(BooleanOp.Add, "A + B")]
    [InlineData(BooleanOp.Cut, "A − B")]
    [InlineData(BooleanOp.Intersect, "A ∩ B")]
    public void The_worked_example_gives_the_volume_of_each_result(BooleanOp op, string expression)
    {
        var volume = Merge(Cube(4), Cube(4).At(2, 2, 2).As(op)).Result.Volume;

        Assert.Equal($"{volume}", Rows("### Extracting").Single(row => row[0] == expression)[^1]);
    }

    private static void AssertTable(string heading, IReadOnlyList<Operator> operators, Model replayed)
    {
        var pending = new Queue<Operator>(operators);
        foreach (var row in Rows(heading))
        {
            foreach (var name in Listed().Matches(row[1]).SelectMany(Repeated))
            {
                Assert.Equal(name, pending.Peek().GetType().Name);
                replayed.Apply(pending.Dequeue());
            }

            var counts = replayed.Counts;
            Assert.Equal($"{counts.Vertices}, {counts.Edges}, {counts.Faces}, {counts.Volumes}", row[2]);
        }

        Assert.Empty(pending);
    }

    private static IEnumerable<string> Repeated(Match listed) =>
        Enumerable.Repeat(listed.Groups[1].Value, listed.Groups[2].Success ? int.Parse(listed.Groups[2].Value) : 1);

    // Of the first table under a heading, without its head.
    private static IEnumerable<string[]> Rows(string heading) =>
        Page.Split(heading)[1]
            .Split('\n')
            .SkipWhile(line => !line.StartsWith('|'))
            .TakeWhile(line => line.StartsWith('|'))
            .Skip(2)
            .Select(line => line.Trim().Trim('|').Split('|', StringSplitOptions.TrimEntries));

    [GeneratedRegex(@"`(\w+)`(?: ×(\d+))?")]
    private static partial Regex Listed();
}
