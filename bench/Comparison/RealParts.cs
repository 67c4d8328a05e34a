using System.IO.Compression;
using System.Text.Json.Nodes;

namespace FeatureHistory.Bench;

/// <summary>Imports and committed edits of a folder of OpenSCAD models, each beside one full render by OpenSCAD.</summary>
internal static class RealParts
{
    private const int EditsOfEach = 5;
    private const string Model = "model.csg";

    public static async Task MeasureAsync(Report report, string folder)
    {
        var files = Directory.GetFiles(folder, "*.csg*").Order(StringComparer.Ordinal).ToList();
        if (files.Count == 0)
            throw new InvalidDataException($"{folder} has no .csg or .csg.gz file.");
        await using var rig = await Rig.StartAsync();
        using var host = await RunningHost.StartAsync(rig);
        await host.ChangeAsync(HttpMethod.Post, "warm-up?format=csg", await File.ReadAllTextAsync("block-150.csg"));
        var costs = new List<double>();
        var gains = new List<double>();
        foreach (var (i, file) in files.Index())
        {
            var text = await ReadAsync(file);
            await File.WriteAllTextAsync(Model, text);
            var (render, volume) = Peers.OpenScad(Model);
            var (import, state) = await host.ChangeAsync(HttpMethod.Post, $"part{i}?format=csg", text);

            // OpenSCAD does not turn a polyhedron that is inside out.
            if (volume > 0 && Math.Abs((double)state["result"]!["volume"]! / volume - 1) > 0.01)
                throw new InvalidDataException($"OpenSCAD finds another volume for {file}.");
            var edit = (await NudgeAsync(host, $"part{i}")).Median();
            Report.Figure(
                Path.GetFileName(file),
                $"render {render:F2} s, import {import:F2} s, edit {1000 * edit:F0} ms"
            );
            costs.Add(import / render);
            gains.Add(render / edit);
        }

        var slower = 100.0 * gains.Count(gain => gain < 1) / gains.Count;
        report.AtLeast($"render / committed edit, geometric mean of {files.Count}", GeometricMean(gains), 20);
        report.AtMost("models whose edit is slower than a render, in %", slower, 10);
        report.AtMost("import / render, geometric mean", GeometricMean(costs), 1.5);
    }

    private static async Task<string> ReadAsync(string file)
    {
        await using var stored = File.OpenRead(file);
        var isPacked = file.EndsWith(".gz", StringComparison.Ordinal);
        using var reader = new StreamReader(isPacked ? new GZipStream(stored, CompressionMode.Decompress) : stored);
        return await reader.ReadToEndAsync();
    }

    private static async Task<List<double>> NudgeAsync(RunningHost host, string design)
    {
        var file = JsonNode.Parse(await host.Client.GetStringAsync($"{design}/export?format=json"))!;
        var leaves = LeavesOf(file).ToArray();
        new Random(1).Shuffle(leaves);
        var times = new List<double>();
        foreach (var leaf in leaves.Take(EditsOfEach))
        {
            var at = leaf["at"]?.DeepClone() ?? new JsonArray(0, 0, 0);
            at[0] = $"{at[0]} + 0.37";
            var body = new JsonObject { ["at"] = at }.ToJsonString();
            times.Add((await host.ChangeAsync(HttpMethod.Patch, $"{design}/features/{leaf["id"]}", body)).Seconds);
        }

        return times;
    }

    private static IEnumerable<JsonNode> LeavesOf(JsonNode feature) =>
        feature["features"] is JsonArray members ? members.SelectMany(member => LeavesOf(member!)) : [feature];

    private static double GeometricMean(List<double> values) => Math.Exp(values.Average(Math.Log));
}
