using System.Text.Json.Nodes;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Bench;

/// <summary>What it costs to put a part into the database and to get it out, in time and in memory.</summary>
internal static class Stored
{
    public static async Task SpeedAsync(Report report)
    {
        await using var rig = await Rig.StartAsync();
        var block = new Workload("block-1500");
        var events = 0L;
        var imports = new List<double>();
        var appends = new List<double>();
        foreach (var name in (string[])[block.Name, "second", "third"])
        {
            imports.Add(
                await Timing.SecondsAsync(async () =>
                {
                    var state = JsonNode.Parse(
                        (await rig.RunAsync(Rig.Fh, "import", block.Path, "--design", name, "--json")).Output
                    )!;
                    events = (long)state["operators"]! + 2 * ((long)state["revision"]! + 1);
                })
            );
            appends.Add(await Timing.SecondsAsync(() => rig.RunAsync(Rig.Bare, $"{events}")));
        }

        Report.Time("block-1500: fh import", imports.Median());
        Report.Time($"a bare program appends {events:N0} events", appends.Median());
        report.AtMost("import / bare appends, block-1500", imports.Median() / appends.Median(), 1.5);

        var show = await Timing.MedianAsync(9, () => rig.RunAsync(Rig.Fh, "show", block.Name));
        var first = await Timing.MedianAsync(9, () => rig.RunAsync(Rig.Bare, "1"));
        Report.Time("block-1500: fh show", show);
        Report.Time("a bare program commits one event", first);
        report.AtMost("fh show, block-1500 / a bare program's first commit", show / first, 2);
        await OpeningAsync(report, rig, block);
    }

    public static async Task MemoryAsync(Report report)
    {
        await using var rig = await Rig.StartAsync();
        var peaks = new Dictionary<string, double>();
        foreach (var name in (string[])["block-150", "block-500", "block-1500", "spheres-200"])
        {
            var seconds = await Timing.SecondsAsync(async () =>
                peaks[name] = (await rig.RunAsync(Rig.Fh, "import", $"{name}.csg")).Bytes
            );
            Report.Figure($"{name}: peak memory of fh import, which took {seconds:G3} s", $"{peaks[name] / 1e6:F0} MB");
        }

        report.AtMost("peak memory of the import / 1 GB, block-1500", peaks["block-1500"] / 1e9, 1);
        report.AtMost(
            "peak memory of the import, block-1500 / block-150",
            peaks["block-1500"] / peaks["block-150"],
            10
        );
        report.AtMost("peak memory of the import / 4 GB, spheres-200", peaks["spheres-200"] / 4e9, 1);
        foreach (var name in (string[])["block-150", "block-1500", "block-15000"])
            report.AtMost($"bytes for each cell of a live model, {name}", BytesPerCell(new Workload(name)), 500);
    }

    // With its spatial index, the measures of its result, and its expression.
    private static double BytesPerCell(Workload workload)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var part = workload.Merge();
        var bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        var counts = part.Model.Counts;
        GC.KeepAlive(workload);
        return (double)bytes / (counts.Vertices + counts.Edges + counts.Faces + counts.Volumes);
    }

    // The engine has no cache, so each revision is opened from nothing.
    private static async Task OpeningAsync(Report report, Rig rig, Workload block)
    {
        await using var engine = await Engine.OpenAsync(rig.Connection, TimeProvider.System, cachedCells: 0, default);
        var name = new DesignName(block.Name);
        var stream = (await Timeline.LoadAsync(engine.Database, name, default)).Stream;
        var replay = await Timing.MedianAsync(3, async () =>
        {
            var part = Part.Empty();
            await foreach (var recorded in stream.WalkAsync(0, stream.Version, default))
                part.Play(recorded);
            GC.KeepAlive(part.Model.Digest);
        });
        await Timing.MedianAsync(20, () => OpenAsync(null));
        var head = await Timing.MedianAsync(9, () => OpenAsync(null));
        var past = new List<double>();
        for (var revision = 23; revision < 1500; revision += 41)
            past.Add(await Timing.MedianAsync(3, () => OpenAsync($"{revision}")));

        Report.Time("block-1500: replay its events", replay);
        Report.Time("block-1500: open it", head);
        Report.Time($"block-1500: open a revision, the median of {past.Count}", past.Median());
        Report.Time("block-1500: open a revision, the slowest", past.Max());
        report.AtLeast("replay / opening, block-1500", replay / head, 10);
        report.AtLeast("replay / opening its slowest revision", replay / past.Max(), 10);

        Task OpenAsync(string? at) =>
            engine.SendAsync(new ShowDesign(name, at), block, state => state.Part.Model.Digest, default);
    }
}
