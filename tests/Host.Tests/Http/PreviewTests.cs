using System.Text.Json.Nodes;
using FeatureHistory.Features.Values;
using FeatureHistory.Projections.Previews;
using FeatureHistory.Projections.Projected.Parts;

namespace FeatureHistory.Host.Tests.Http;

public class PreviewTests(Postgres postgres) : ServerTest(postgres)
{
    private string Workbench => $"/api/workbench/{Name}";

    [Fact]
    public async Task A_preview_has_the_material_and_the_refusal_of_the_edit_and_stores_nothing()
    {
        var before = await Import(Base, Slot);
        var client = await Join(await Serve(), "editor");
        var moved = (await client.Send($"PATCH {Workbench}/preview/features/slot", "{'at': [-5, 14, 7]}")).Done;
        Assert.Equal((120, 120), (VolumeOf(moved["added"]), VolumeOf(moved["removed"])));

        const string Astray = "{'kind': 'hole', 'radius': 1, 'on': 'base/lid'}";
        var refused = await client.Send($"POST {Workbench}/preview/features", Astray);
        Assert.Contains("has no face 'lid'", refused.Problem);
        Assert.Equal((await client.Send($"POST {Api}/features", Astray)).Problem, refused.Problem);
        Assert.Equal(before.Revision, (await Show()).Revision);

        await Cancel("slot");
        var added = await client.Send($"POST {Workbench}/preview/features", "{'kind': 'box', 'size': [1, 2, 13]}");
        Assert.Equal((6, 12_006), (VolumeOf(added.Done["added"]), VolumeOf(added.Done["result"])));

        static double VolumeOf(JsonNode measures) => Math.Round((double)measures["volume"], 6);
    }

    [Fact]
    public async Task A_preview_and_an_edit_do_not_wait_for_each_other()
    {
        await Import(Base, Slot);
        var cancel = new CancelFeature(Name, new Attribution("first"), "slot");
        var present = new LiveKey(Name);
        await Engine.Cache.HoldAsync(present, default);
        var preview = await Send(new PreviewCommand(cancel));
        Engine.Cache.Release(present);
        Assert.Equal(480, preview.Material.Added.Model.Result.Volume, 1e-6);

        var scratch = new LiveKey(Name, PartUse.Scratch);
        await Engine.Cache.HoldAsync(scratch, default);
        var edited = await Cancel("slot");
        Engine.Cache.Release(scratch);
        Assert.Equal(12_000, edited.Volume, 1e-6);
    }

    [Fact]
    public async Task Previews_on_one_cached_part_each_give_what_the_edit_then_does()
    {
        await UseCacheAsync();
        const string Hollow = "{'id': 'hollow', 'kind': 'shell', 'thickness': 1, 'open': ['base/bottom']}";
        var state = await Import(Base, Slot, Hollow, Boss, "{'id': 'solid', 'kind': 'fill'}");
        var astray = new ReworkFeature(Name, By, "hollow", (Value.Map)Parse("{'open': ['base/lid']}"));
        Command[] commands =
        [
            new ReworkFeature(Name, By, "base", (Value.Map)Parse("{'size': [44, 28, 11]}")),
            new CancelFeature(Name, By, "slot"),
            new ReworkFeature(Name, By, "hollow", (Value.Map)Parse("{'open': []}")),
            new CancelFeature(Name, By, "solid"),
        ];
        foreach (var command in commands)
        {
            var volume = state.Volume;
            await ForeseeAsync(new CancelFeature(Name, By, "boss"));
            await Refusal<InvalidInputException>(ForeseeAsync(astray));
            var (digest, gain) = await ForeseeAsync(command);
            state = await Send(command);
            Assert.Equal(state.Part.Model.Digest, digest);
            Assert.Equal(state.Volume - volume, gain, 1e-6);
        }

        Task<(string Digest, double Gain)> ForeseeAsync(Command command) =>
            Engine.SendAsync(new PreviewCommand(command), this, Read, default);

        static (string, double) Read(Preview found) =>
            (
                found.After.Part.Model.Digest,
                found.Material.Added.Model.Result.Volume - found.Material.Removed.Model.Result.Volume
            );
    }

    [Fact]
    public async Task A_probe_solves_a_sketch_in_the_frame_of_its_face_and_leaves_no_trace()
    {
        await Import(Base);
        var client = await Join(await Serve(), "editor");
        const string Sketch =
            "{'id': 's', 'kind': 'sketch', 'on': 'base/top', "
            + "'geometry': [{'id': 'eye', 'kind': 'circle', 'centre': [1, 2], 'radius': 3}], "
            + "'constraints': [{'id': 'a', 'kind': 'radius', 'of': ['eye'], 'value': 4}";
        const string Again = ", {'id': 'b', 'kind': 'diameter', 'of': ['eye'], 'value': 9}";
        Assert.Contains(
            "cannot both hold",
            (await client.Send($"POST {Workbench}/probe", Sketch + Again + "]}")).Problem
        );

        var probe = (await client.Send($"POST {Workbench}/probe", Sketch + "]}")).Done;
        Assert.Equal("[1,0,0,0,0,1,0,0,0,0,1,10]", probe["frame"].ToJsonString());
        Assert.Equal((2, 4), ((int)probe["freedom"], (int)probe["geometry"][0]["radius"]));
    }
}
