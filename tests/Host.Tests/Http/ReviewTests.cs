using System.Text.Json.Nodes;
using FeatureHistory.Projections.Commits;

namespace FeatureHistory.Host.Tests.Http;

public class ReviewTests(Postgres postgres) : ServerTest(postgres)
{
    private string Workbench => $"/api/workbench/{Name}";

    [Fact]
    public async Task A_merge_is_previewed_with_the_base_and_the_author_of_each_side_and_nothing_is_stored()
    {
        await Import(Base);
        await Branch("wide");
        By = new("second");
        await Rework("base", "{'size.0': 60}");
        By = new("third");
        await Rework("base", "{'size.2': 20}");
        On("main");
        By = new("fourth");
        await Rework("base", "{'size.0': 50, 'id': 'plate'}");
        var client = await Join(await Serve(), "viewer");
        var events = await Sql("select count(*) from mt_events");

        var kept = (await client.Send($"GET {Workbench}/preview/merge?branch=wide")).Done;
        var taken = (await client.Send($"GET {Workbench}/preview/merge?branch=wide&take=plate/size.0=theirs")).Done;

        Assert.All([kept, taken], found =>
            Assert.Equal(
                "plate/size.0: 40 became 50 by fourth and 60 by second",
                InWords(found["conflicts"].AsArray().Single())
            )
        );
        Assert.Equal((30_000, 15_000), (VolumeOf(kept, "result"), VolumeOf(kept, "added")));
        Assert.Equal(events, await Sql("select count(*) from mt_events"));
        Assert.Equal(VolumeOf(taken, "result"), (await Merge("wide", Features.Branching.Choice.Theirs)).Volume);
    }

    [Fact]
    public async Task A_revert_is_previewed_against_what_came_later()
    {
        await Import(Base);
        await Rework("base", "{'size.0': 50}");
        By = new("second");
        await Rework("base", "{'size.0': 60}");
        var client = await Join(await Serve(), "viewer");

        var found = (await client.Send($"GET {Workbench}/preview/revert?revision=2&take=base/size.0=theirs")).Done;

        Assert.Equal("base/size.0: 50 became 60 by second and 40 by first", InWords(found["conflicts"][0]));
        Assert.Equal(6000, VolumeOf(found, "removed"));
    }

    [Fact]
    public async Task The_graph_has_every_fork_merge_and_tag_and_counts_the_revisions_between()
    {
        await Import([.. Enumerable.Range(1, 12).Select(i => $"{{'kind': 'point', 'at': [{i}, 0, 0]}}")]);
        await Send(new SetTag(Name, By, "v1", "2"));
        await Branch("side", at: "5");
        await Add(Base);
        On("main");
        await Merge("side");
        await Send(new NameBranch(Name with { Branch = "side" }, By, "aside"));

        var nodes = (await (await Join(await Serve(), "viewer")).Send($"GET {Workbench}/graph"))
            .Done["nodes"]
            .AsArray();

        var names = nodes.ToDictionary(node => $"{node["link"]}", node => $"{node["branch"]} {node["revision"]}");
        Assert.Equal(
            [
                "aside 6 after main 5",
                "aside 7 after aside 6",
                "main 0 after ",
                "main 10 after main 5 +4",
                "main 11 after main 10",
                "main 12 after main 11",
                "main 13 after main 12 and aside 7",
                "main 2 after main 0 +1",
                "main 5 after main 2 +2",
            ],
            nodes.Select(Line).Order(StringComparer.Ordinal)
        );
        Assert.Equal("main 13", names[$"{nodes[^1]["link"]}"]);

        string Line(JsonNode node) =>
            $"{names[$"{node["link"]}"]} after {names.GetValueOrDefault($"{node["parent"]}")}"
            + (node["merged"] is { } merged ? $" and {names[$"{merged}"]}" : "")
            + ((int)node["skipped"] > 0 ? $" +{node["skipped"]}" : "");
    }

    [Fact]
    public async Task The_command_line_discusses_through_a_server_and_a_repeated_comment_counts_once()
    {
        await Import(Base);
        var client = await Join(await Serve(), "editor");
        var route = $"POST {Api}/comments?on=base/top&text=Too+thin%0Afor+M8";
        await client.Send(route, null, ("Idempotency-Key", "one"));
        var id = $"{(await client.Send(route, null, ("Idempotency-Key", "one"))).Done["id"]}";
        var fh = CommandLineOf(await Join(client.Url, "editor", "second"));

        await fh.TextAsync("comment", "reply", $"{Name}", id, "Mended");
        await Rework("base", "{'id': 'plate'}");

        Assert.Equal(
            $"""
            {id}  on base/top in revision 1 of main; it is now plate/top
              first, 2026-03-01T12:00:00.000Z
                Too thin
                for M8
              second, 2026-03-01T12:00:00.001Z
                Mended

            """,
            await fh.TextAsync("comment", "list", $"{Name}")
        );
        await fh.RefusesAsync(1, "there is no comment 'none'", "comment", "resolve", $"{Name}", "none");
    }

    private static double VolumeOf(JsonNode preview, string part) =>
        Math.Round((double)preview["outcome"][part]["volume"], 6);

    private static string InWords(JsonNode conflict) =>
        $"{conflict["name"]}: {conflict["base"]} became {conflict["ours"]} by {conflict["byOurs"]["author"]}"
        + $" and {conflict["theirs"]} by {conflict["byTheirs"]["author"]}";
}
