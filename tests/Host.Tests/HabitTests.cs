namespace FeatureHistory.Host.Tests;

/// <summary>What someone who knows git would type.</summary>
[Collection(nameof(Postgres))]
public sealed class HabitTests(Postgres postgres) : IAsyncLifetime
{
    private readonly Scratch scratch = new(postgres.Connection);
    private readonly string name = $"{Guid.NewGuid():N}";

    private InProcess Fh => new(scratch);

    public Task InitializeAsync() => Fh.TextAsync("import", Fh.Write("plate.json", Plates.Text()), "--design", name);

    public async Task DisposeAsync() => await scratch.DisposeAsync();

    [Theory]
    [InlineData("unknown option '-a'", "branch", "D", "-a")]
    [InlineData("unknown option '-l'", "tag", "D", "-l")]
    [InlineData("did you mean '--oneline'", "log", "D", "--onelin")]
    [InlineData("ID is missing", "cancel", "D")]
    [InlineData("FIELD=VALUE is missing", "rework", "D", "base")]
    [InlineData("NAME is missing", "branch", "D", "--delete")]
    [InlineData("expected FIELD=VALUE", "add", "D", "box", "big")]
    [InlineData("kind is given twice", "add", "D", "box", "kind=cone")]
    public Task Wrong_usage_is_named(string cause, params string[] words) =>
        Fh.RefusesAsync(2, cause, [.. words.Select(word => word is "D" ? name : word)]);

    [Fact]
    public async Task A_name_may_start_with_a_dash_after_two_dashes()
    {
        await Fh.TextAsync("branch", name, "--", "-a");

        Assert.Contains("Deleted", await Fh.TextAsync("branch", name, "-d", "--", "-a"));
    }

    [Fact]
    public async Task Help_takes_a_command() => Assert.Contains("--oneline", await Fh.TextAsync("help", "log"));

    [Fact]
    public async Task An_edit_says_what_it_did_to_the_part()
    {
        var said = await Fh.TextAsync("add", name, "box", "id=peg", "size=[2,2,2]", "on=base/top");

        Assert.Contains("3,848 mm³ in 1 solid, 8 more than before", said);
        Assert.DoesNotContain("g_nm", said);
        Assert.Contains("Failed  peg", await Fh.TextAsync("cancel", name, "base"));
    }

    [Fact]
    public async Task Points_and_branches_are_compared_by_their_bare_words()
    {
        await Fh.TextAsync("tag", name, "v1");
        await Fh.TextAsync("branch", name, "side");
        foreach (var length in new[] { 41, 43, 47 })
            await Fh.TextAsync("rework", name, "base", $"size.0={length}");

        double[] added =
        [
            await AddedAsync("3", "4"),
            await AddedAsync("v1"),
            await AddedAsync("HEAD~1"),
            await AddedAsync("side", "HEAD^^"),
            await AddedAsync("side", "main"),
        ];

        Assert.Equal([200, 700, 400, 100, 700], added);
        Assert.Equal("4 rework base", (await Fh.TextAsync("log", name, "-n", "2", "--oneline")).Split(':')[0]);
        await Fh.RefusesAsync(1, "there is no HEAD~6", "show", name, "--at", "HEAD~6");

        async Task<double> AddedAsync(params string[] words) =>
            (double)(await Fh.JsonAsync(["diff", name, .. words]))["added"]["volume"];
    }

    [Fact]
    public async Task The_graph_has_a_lane_for_a_branch_that_was_merged()
    {
        await Fh.TextAsync("branch", name, "side", "--at", "1");
        await Fh.TextAsync("add", $"{name}@side", "point", "id=mark");
        await Fh.TextAsync("merge", name, "side");

        Assert.Equal(
            """
            ●   main 0 create the design
            ●   main 1 add base
            ├─● side 2 branch from revision 1 of main
            ● │ main 2 add slot
            │ ● side 3 add mark
            ●─╯ main 3 merge revision 3 of side: add mark

            """,
            await Fh.TextAsync("log", name, "--graph")
        );
    }

    [Fact]
    public async Task A_removed_group_comes_back_with_an_undo()
    {
        const string Group = """
            {"id": "g", "kind": "group", "features": [
              {"id": "a", "kind": "box", "size": [1, 1, 1], "on": "base/top", "cancelled": true},
              {"id": "b", "kind": "box", "size": [2, 2, 2], "on": "base/top"}]}
            """;
        var before = (await Fh.JsonAsync("add", name, Group, "--before", "slot"))["features"].ToJsonString();

        await Fh.RefusesAsync(1, "'a' refers to 'base'", "remove", name, "base");
        Assert.Equal(2, (await Fh.JsonAsync("remove", name, "g"))["features"].AsArray().Count);

        Assert.Equal(before, (await Fh.JsonAsync("undo", name))["features"].ToJsonString());
        await Fh.TextAsync("verify", name);
    }

    [Fact]
    public async Task A_deleted_branch_frees_its_name_and_can_be_brought_back()
    {
        var trial = $"{name}@trial";
        await Fh.TextAsync("branch", name, "trial");
        await Fh.TextAsync("rework", trial, "base", "size.0=50");
        await Fh.TextAsync("tag", trial, "long");
        await Fh.TextAsync("branch", name, "trial", "--delete");

        await Fh.RefusesAsync(1, "it is deleted", "cancel", trial, "slot");
        Assert.Equal(4840, await Fh.VolumeAsync("show", name, "--at", "long"));
        Assert.Equal("trial", (string)(await Fh.JsonAsync("branch", name, "trial"))["branch"]);
        Assert.Equal(4000, await Fh.VolumeAsync("cancel", trial, "slot"));
        await Fh.RefusesAsync(1, "has a branch 'trial' already", "branch", name, "trial", "--restore");

        await Fh.TextAsync("branch", name, "trial", "--rename", "plain");
        await Fh.TextAsync("branch", name, "trial", "--restore");
        await Fh.TextAsync("merge", name, "plain");
        Assert.Equal(5000, await Fh.VolumeAsync("merge", name, "trial"));
        await Fh.RefusesAsync(1, "stays as it is", "branch", name, "main", "--delete");

        await Fh.TextAsync("backup", name, "-o", Fh.PathOf("all"));
        await Fh.TextAsync("restore-backup", Fh.PathOf("all"), "--as", $"{name}-copy");
        await Fh.TextAsync("verify", $"{name}-copy@plain");
    }

    [Fact]
    public async Task An_archived_design_frees_its_name_and_keeps_its_links()
    {
        await Fh.TextAsync("branch", name, "side");
        var head = (string)(await Fh.JsonAsync("verify", name))["head"];

        await Fh.TextAsync("archive", name);

        Assert.DoesNotContain(name, await Fh.TextAsync("list"));
        Assert.Contains($"{name}~1@side", await Fh.TextAsync("list", "--archived"));
        await Fh.RefusesAsync(1, "it is archived", "show", name);
        await Fh.TextAsync("import", Fh.Write("other.json", Plates.Text(length: 50)), "--design", name);
        await Fh.RefusesAsync(1, "already", "archive", name, "--restore");
        await Fh.TextAsync("rename", name, $"{name}-long");
        await Fh.TextAsync("archive", name, "--restore");

        Assert.Equal(3840, await Fh.VolumeAsync("show", $"{name}@side"));
        Assert.Equal(5000, await Fh.VolumeAsync("cancel", $"{name}-long", "slot"));
        await Fh.TextAsync("verify", name, "--head", head);
        Assert.Contains($"archive {name} as {name}~1", await Fh.TextAsync("log", name, "--names"));
    }

    [Fact]
    public async Task A_design_wins_over_a_file_of_its_name()
    {
        var word = scratch.Write($"{name}.json", Plates.Text(length: 50));
        Assert.Equal(4840, (double)(await scratch.FhAsync("show", word, "--json")).Json["result"]["volume"]);

        await Fh.TextAsync("rename", name, word);

        Assert.Equal(3840, (double)(await scratch.FhAsync("show", word, "--json")).Json["result"]["volume"]);
    }
}
