using System.Globalization;
using System.Text;
using FeatureHistory.Projections;

namespace FeatureHistory.Host.Tests;

[Collection(nameof(Postgres))]
public class LibraryTests(Postgres postgres)
{
    private readonly string name = $"{Guid.NewGuid():N}";

    [Fact]
    public async Task A_program_branches_compares_merges_and_reads_the_log()
    {
        await using var designs = await DesignDatabase.OpenAsync(postgres.Connection, "first");
        var file = """{"parameters": {"w": 10}, "features": [{"id": "b", "kind": "box", "size": ["w", 10, 10]}]}"""u8;
        await designs.ImportAsync(name, "part.json", file.ToArray());
        await designs.BranchAsync(name, "wide");
        await designs.SetAsync($"{name}@wide", """{"w": 15}""");
        await designs.SetAsync(name, """{"w": 12}""");

        var difference = await designs.DiffAsync(name, "main", "wide");
        var refusal = await Assert.ThrowsAsync<UnsettledMergeException>(() => designs.MergeAsync(name, "wide"));
        var merged = await designs.MergeAsync(
            name,
            "wide",
            new Dictionary<string, MergeSide> { ["w"] = MergeSide.Theirs }
        );

        Assert.Equal(
            ("set w 12 -> 15", 300, 0),
            (difference.Changes.Single(), difference.Added.Result.Volume, difference.Removed.Result.Volume)
        );
        Assert.Equal([("w", "12", "15")], refusal.Conflicts.Select(one => (one.Name, one.Ours, one.Theirs)));
        Assert.Equal(1500, merged.Volume);
        Assert.Equal([0, 2, 3], (await designs.LogAsync(name, feature: "w")).Select(entry => entry.Revision));
        Assert.Equal(["main", "wide"], await designs.ListBranchesAsync(name));
        await designs.DeleteBranchAsync(name, "wide");
        Assert.Equal(["main"], await designs.ListBranchesAsync(name));
    }

    [Fact]
    public async Task A_program_imports_edits_and_travels_in_time()
    {
        await using var designs = await DesignDatabase.OpenAsync(postgres.Connection, "first");
        var imported = await designs.ImportAsync(name, "part.csg", "cube(10); cube([20, 5, 5]); cube(0);"u8.ToArray());
        DesignSummary[] steps =
        [
            imported,
            await designs.CancelAsync(name, "cube1"),
            await designs.RestoreAsync(name, "cube1"),
            await designs.ReworkAsync(name, "cube2", """{"op": "cut"}"""),
            await designs.AddAsync(name, """{"kind": "box", "size": [1, 1, 1], "at": [30, 0, 0]}"""),
            await designs.UndoAsync(name),
            await designs.RedoAsync(name),
            await designs.ShowAsync(name, at: "1"),
        ];

        Assert.Equal(
            "2:1250 3:500 4:1250 5:750 6:751 7:750 8:751 1:1000",
            string.Join(' ', steps.Select(s => $"{s.Revision}:{s.Volume}"))
        );
        Assert.Equal((1, 0, 2), (imported.Warnings.Count, steps[3].Operators, steps[4].Solids));
        Assert.Equal(684, (await designs.ExportAsync(name, "a.stl", at: "1")).Length);
        Assert.Contains(
            "'cube3'",
            (await Assert.ThrowsAnyAsync<RefusalException>(() => designs.CancelAsync(name, "cube3"))).Message
        );

        var model = await designs.LoadModelAsync(name);
        Assert.Equal(steps[6].Digest, model.Digest);
        model.Cancel(model.Primitives);
        Assert.Equal(steps[6].Digest, (await designs.ShowAsync(name)).Digest);
    }

    [Fact]
    public async Task The_callers_culture_changes_no_file()
    {
        await using var designs = await DesignDatabase.OpenAsync(postgres.Connection, "first");
        await designs.ImportAsync(name, "part.csg", "cube(1.5, center = true);"u8.ToArray());
        var usual = await ExportAllAsync();
        var foreign = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        foreign.NumberFormat.NumberDecimalSeparator = ",";
        foreign.NumberFormat.NegativeSign = "−";
        CultureInfo.CurrentCulture = foreign;

        Assert.Equal(usual, await ExportAllAsync());

        Task<string[]> ExportAllAsync() =>
            Task.WhenAll(
                "json obj off svg csg"
                    .Split(' ')
                    .Select(async type => Encoding.UTF8.GetString(await designs.ExportAsync(name, $"a.{type}")))
            );
    }
}
