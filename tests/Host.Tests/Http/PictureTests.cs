using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Http;
using FeatureHistory.Projections.Projected.Pictures;

namespace FeatureHistory.Host.Tests.Http;

public class PictureTests(Postgres postgres) : ServerTest(postgres)
{
    private string Route => $"GET /api/workbench/{Name}/picture";

    [Fact]
    public async Task Changes_applied_one_after_another_give_the_surface_of_each_revision()
    {
        await Import(Idler);
        var client = await Join(await Serve(), "viewer");
        var held = new Held();
        Func<Task<DesignState>>[] edits =
        [
            () => Show(),
            () => Rework("boss", "{'at': [8, 8, 10]}"),
            () => Cancel("slot"),
            () => Reorder("bore", new Place(Before: "base")),
            () => Rework("base", "{'id': 'foot', 'op': 'xor'}"),
            Undo,
            () => Restore("slot"),
            () => Cancel("base"),
        ];
        foreach (var edit in edits)
        {
            var state = await edit();
            held.Take((await client.Send($"{Route}?since={held.Id}")).Done["picture"]);
            Assert.Equal(state.Volume, held.Volume, 0.01);
            Assert.Equal(state.Ids, string.Join(' ', held.Rows));
        }
    }

    [Fact]
    public async Task Moving_one_of_many_holes_sends_a_small_share_of_the_plate_around_them()
    {
        await Import([
            "{'kind': 'box', 'size': [120, 120, 5]}",
            .. Enumerable
                .Range(0, 144)
                .Select(i =>
                    $"{{'id': 'h{i}', 'kind': 'hole', 'radius': 2, 'segments': 12, 'at': [{i / 12 * 10 + 5}.{i % 7}, {i % 12 * 10 + 5}, 5]}}"
                ),
        ]);
        var client = await Join(await Serve(), "viewer");
        var whole = await client.Send(Route);
        await Rework("h70", "{'radius': 2.5}");
        var change = await client.Send($"{Route}?since={whole.Done["picture"]["id"]}");

        Assert.InRange(change.Content.Length, 1000, whole.Content.Length / 50);
        Assert.Empty(change.Done["picture"]["rows"]["fresh"].AsArray());
    }

    [Fact]
    public async Task A_picture_of_another_design_is_not_taken_as_a_base()
    {
        await Import(Idler);
        var client = await Join(await Serve(), "viewer");
        var other = (await client.Send(Route)).Done["picture"]["id"];
        await Import(Base);
        var picture = (await client.Send($"{Route}?since={other}")).Done["picture"];

        Assert.Equal(
            ("", 0, 6),
            ($"{picture["since"]}", picture["gone"].AsArray().Count, picture["patches"].AsArray().Count)
        );
    }

    [Fact]
    public async Task Every_operator_of_a_rework_lights_some_cell_and_leaves_the_model_as_it_was()
    {
        CachedCells = 100_000;
        await ConnectAsync(Connection);
        await Import(Base, Slot, "{'id': 'inner', 'kind': 'box', 'size': [2, 2, 2], 'at': [2, 2, 2]}");
        var state = await Rework("inner", "{'size': [2, 13, 12]}");
        for (var step = 1; step <= state.Operators; step++)
        {
            var drawn = await Send(new DrawDesign(Name, $"4.{step}", IsMerged: step % 2 == 0));
            Assert.Contains(drawn.Picture.Patches, patch =>
                patch.Key.Look == Look.Touched && patch.Value.Items.Length > 0
            );
            Assert.Empty(drawn.State.Part.Model.Validate());
        }

        Assert.Equal((await Send(new ReadLog(Name)))[4].Digest, (await Show("4")).Digest);
    }

    [Fact]
    public async Task The_merged_object_has_a_patch_for_each_volume_and_a_cut_has_ghosts()
    {
        await Import(Base, Slot);
        var merged = (await Send(new DrawDesign(Name, IsMerged: true))).Picture.Patches.Keys;
        var ghosts = (await Send(new DrawDesign(Name, GhostsOf: "slot"))).Picture.Patches.Single();
        var area = ghosts.Value.Items.Sum(item => Vector3.Cross(item.B - item.A, item.C - item.A).Length() / 2);

        Assert.Equal([Look.Solid, Look.Hidden, Look.Hidden], merged.Select(name => name.Look).Order());
        Assert.Equal((Look.Hidden, 2 * (50 * 4 + 50 * 6 + 4 * 6) - 40 * (3 + 4 + 3)), (ghosts.Key.Look, area));
    }

    [Fact]
    public async Task The_page_needs_no_token_and_comes_under_a_strict_policy()
    {
        var reply = await new Client(await Serve(), null).Send("GET /");

        Assert.Contains("src=\"./app.js\"", reply.Text);
        Assert.StartsWith(
            "default-src 'none'; script-src 'self';",
            reply.Message.Headers.GetValues("Content-Security-Policy").Single()
        );
    }

    [Theory]
    [InlineData("http://127.0.0.1:0", true)]
    [InlineData("http://localhost:80; http://[::1]:80", true)]
    [InlineData("http://127.0.0.1:80;http://0.0.0.0:81", false)]
    [InlineData("http://*:80", false)]
    public void Only_a_host_that_no_other_machine_reaches_counts_as_local(string urls, bool isLoopback) =>
        Assert.Equal(isLoopback, new HostSettings(urls).IsLoopback);

    private sealed class Held
    {
        private readonly Dictionary<string, PatchItem[]> patches = [];

        public string Id { get; private set; } = "";

        public string[] Rows { get; private set; } = [];

        public double Volume =>
            patches
                .Values.SelectMany(items => items)
                .Sum(item => Vector3.Dot(item.A, Vector3.Cross(item.B, item.C)) / 6.0);

        public void Take(JsonNode change)
        {
            Assert.Equal(Id, $"{change["since"]}");
            foreach (var id in change["gone"].AsArray())
                Assert.True(patches.Remove($"{id}"));
            foreach (var patch in change["patches"].AsArray())
                patches[$"{patch["id"]}"] = Spliced(
                    patch["runs"],
                    patches.GetValueOrDefault($"{patch["id"]}"),
                    MemoryMarshal.Cast<byte, PatchItem>(Convert.FromBase64String((string)patch["fresh"])).ToArray()
                );
            Rows = Spliced(
                change["rows"]["runs"],
                Rows,
                change["rows"]["fresh"].AsArray().Select(row => $"{row["id"]}")
            );
            Id = $"{change["id"]}";
        }

        private static T[] Spliced<T>(JsonNode runs, T[] old, IEnumerable<T> fresh)
        {
            var next = new Queue<T>(fresh);
            return
            [
                .. runs.AsArray()
                    .GetValues<int>()
                    .Chunk(2)
                    .SelectMany(run =>
                        Enumerable.Range(0, run[1]).Select(i => run[0] < 0 ? next.Dequeue() : old[run[0] + i])
                    ),
            ];
        }
    }
}
