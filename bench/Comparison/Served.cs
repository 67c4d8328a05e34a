using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Values;

namespace FeatureHistory.Bench;

/// <summary>Reworks as a client of <c>fh serve</c> sees them, from the request to the end of the answer.</summary>
internal sealed class Served(RunningHost host) : IDisposable
{
    private const int Rounds = 5;

    public static async Task CommitsAsync(Report report)
    {
        Workload[] blocks = [new("block-150"), new("block-1500")];
        var manifold = Peers.Manifold(blocks[1]);
        var times = Array.ConvertAll(blocks, _ => new List<double>());
        await using var rig = await Rig.StartAsync();
        using var served = await StartAsync(rig, blocks);
        for (var round = -Rounds; round < Rounds; round++)
        {
            foreach (
                var (i, feature) in blocks
                    .Index()
                    .SelectMany(block => block.Item.EarlyFeatures, (block, feature) => (block.Index, feature))
            )
            {
                double[] both =
                [
                    await served.ReworkAsync(blocks[i], feature, 0),
                    await served.ReworkAsync(blocks[i], feature, 1),
                ];
                if (round >= 0)
                    times[i].AddRange(both);
            }
        }

        var small = times[0].Median();
        var large = times[1].Median();
        Report.Time("block-150: committed rework", small);
        Report.Time("block-1500: committed rework", large);
        Report.Time("block-1500: the slowest of those", times[1].Max());
        var thickening = await served.ThickenAsync(blocks[1]);
        Report.Time("block-1500: the plate thicker downwards, the slowest of 3", thickening);
        Report.Time("block-1500: the plate moved", await served.ReworkAsync(blocks[1], blocks[1].Plate, 0));
        Report.Time("block-1500: Manifold's rebuild", manifold.Rebuild);
        Report.Time("block-1500: Manifold's Boolean on its cached result", manifold.Step);
        report.AtLeast("Manifold's rebuild / committed rework, block-1500", manifold.Rebuild / large, 100);
        report.AtLeast("Manifold's cached Boolean / committed rework, block-1500", manifold.Step / large, 10);
        report.AtLeast("Manifold's rebuild / the plate made thicker, block-1500", manifold.Rebuild / thickening, 1);
        report.AtMost("committed rework, block-1500 / block-150", large / small, 1.5);
    }

    /// <summary>A rework as a command, with no server set up: the embedded database's keeper has the part.</summary>
    public static async Task CommandsAsync(Report report)
    {
        var block = new Workload("block-1500");
        var feature = block.EarlyFeatures.First();
        await using var rig = await Rig.StartAsync();
        await rig.RunAsync(Rig.Fh, "import", block.Path);
        var time = 0;
        var rework = await Timing.MedianAsync(9, () =>
            rig.RunAsync(Rig.Fh, "rework", block.Name, feature.Id, $"at={Workload.Nudge(feature, time++)["at"]}")
        );
        var version = await Timing.MedianAsync(9, () => rig.RunAsync(Rig.Fh, "--version"));
        Report.Time("block-1500: fh rework", rework);
        Report.Time("fh --version", version);
        report.AtMost("fh rework, block-1500 / fh --version", rework / version, 3);
    }

    /// <summary>
    /// What the workbench is sent after a rework, beside what it is sent at first. Neither is compressed.
    /// </summary>
    public static async Task PicturesAsync(Report report)
    {
        var block = new Workload("block-1500");
        var changes = new List<(double Bytes, double Seconds)>();
        await using var rig = await Rig.StartAsync();
        using var served = await StartAsync(rig, [block]);
        var (id, whole, _) = await served.DrawAsync(block, "");
        foreach (var (time, feature) in Enumerable.Range(0, 2).SelectMany(_ => block.EarlyFeatures, ValueTuple.Create))
        {
            await served.ReworkAsync(block, feature, time);
            (id, var bytes, var seconds) = await served.DrawAsync(block, id);
            changes.Add((bytes, seconds));
        }

        Report.Figure("block-1500: bytes of the whole picture", $"{whole:N0}");
        Report.Figure(
            "block-1500: bytes after a rework, median",
            $"{changes.ConvertAll(change => change.Bytes).Median():N0}"
        );
        Report.Figure("block-1500: the most of those", $"{changes.Max(change => change.Bytes):N0}");
        Report.Time("block-1500: drawing and sending them", changes.ConvertAll(change => change.Seconds).Median());
        report.AtMost(
            "the most bytes after a rework, in % of the whole picture",
            100 * changes.Max(change => change.Bytes) / whole,
            2
        );
    }

    /// <summary>Masuda's Figure 14. Each strategy has its own branch, since undo depends on the log.</summary>
    public static async Task StrategiesAsync(Report report)
    {
        int[] sizes = [15, 50, 150, 500, 1500];
        var blocks = Array.ConvertAll(sizes, size => new Workload($"block-{size}"));
        await using var rig = await Rig.StartAsync();
        using var served = await StartAsync(rig, blocks);
        await served.ReworkOnBranchAsync(blocks[0], blocks[0].EarlyFeatures.First(), "cancel", "warm");
        for (var time = 0; time < 800; time++)
            await served.ReworkAsync(blocks[0], blocks[0].Last, time, "warm");
        var curves = new OrderedDictionary<string, List<double>>
        {
            ["replay"] = [],
            ["undo"] = [],
            ["cancel"] = [],
        };
        foreach (var (strategy, curve) in curves)
        {
            foreach (var block in blocks)
            {
                var times = new List<double>();
                foreach (var (i, feature) in block.EarlyFeatures.Where((_, i) => i % 2 == 0).Take(3).Index())
                    times.Add(await served.ReworkOnBranchAsync(block, feature, strategy, $"{strategy}{i}"));
                curve.Add(times.Median());
                Report.Time($"{block.Name}: committed rework by {strategy}", curve[^1]);
            }
        }

        await File.WriteAllTextAsync("strategies.svg", Plot.Draw(sizes, curves));
        report.AtLeast("replay / cancel, block-1500", curves["replay"][^1] / curves["cancel"][^1], 100);
    }

    public void Dispose() => host.Dispose();

    private static async Task<Served> StartAsync(Rig rig, Workload[] blocks)
    {
        foreach (var block in blocks)
            await rig.RunAsync(Rig.Fh, "import", block.Path);
        return new Served(await RunningHost.StartAsync(rig));
    }

    // The plate gets thicker downwards by a millimetre each time.
    private async Task<double> ThickenAsync(Workload block)
    {
        var (x, y, z) = block.Plate.Fields["size"].AsVector();
        var times = new List<double>();
        for (var more = 1; more <= 3; more++)
        {
            var change = new Value.Map([("size", Value.Vector(x, y, z + more)), ("at", Value.Vector(0, 0, -more))]);
            var route = $"{block.Name}/features/{block.Plate.Id}";
            times.Add((await host.ChangeAsync(HttpMethod.Patch, route, change.ToString())).Seconds);
        }

        return times.Max();
    }

    private async Task<(string Id, int Bytes, double Seconds)> DrawAsync(Workload block, string since)
    {
        byte[] answer = [];
        var seconds = await Timing.SecondsAsync(async () =>
            answer = await host.Client.GetByteArrayAsync($"../workbench/{block.Name}/picture?since={since}")
        );
        return ($"{System.Text.Json.Nodes.JsonNode.Parse(answer)!["picture"]!["id"]}", answer.Length, seconds);
    }

    // Moving the last feature there and back loads the branch's part, and leaves the log of the others alone.
    private async Task<double> ReworkOnBranchAsync(Workload block, Definition feature, string strategy, string branch)
    {
        (await host.Client.PutAsync($"{block.Name}/branches/{branch}", null)).EnsureSuccessStatusCode();
        for (var time = 0; time < 4; time++)
            await ReworkAsync(block, block.Last, time, branch);
        return await ReworkAsync(block, feature, 0, branch, strategy);
    }

    private async Task<double> ReworkAsync(
        Workload block,
        Definition feature,
        int time,
        string branch = "main",
        string strategy = "cancel"
    )
    {
        var route = $"{block.Name}@{branch}/features/{feature.Id}?strategy={strategy}";
        return (await host.ChangeAsync(HttpMethod.Patch, route, Workload.Nudge(feature, time).ToString())).Seconds;
    }
}
