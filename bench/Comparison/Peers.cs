using System.Diagnostics;
using System.Globalization;

namespace FeatureHistory.Bench;

/// <summary>The same models in other kernels, timed as they report it themselves.</summary>
internal static class Peers
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private static readonly Dictionary<string, (double, double)> ManifoldTimes = [];

    /// <summary>
    /// Open CASCADE's general fuse; null if it takes too long. If it finds other volumes than we do, that is said.
    /// </summary>
    public static double? GeneralFuse(Workload workload, int volumes)
    {
        if (Ask("sh", "-c", $"exec ./occt_peer < {workload.Name}.txt") is not { } answer)
            return null;
        if (answer["V"] != volumes)
            Console.WriteLine($"    {workload.Name}: Open CASCADE finds {answer["V"]} volumes, and we find {volumes}");
        return answer["seconds"];
    }

    /// <summary>Manifold's rebuild, and one more Boolean on its result. It must find our volume.</summary>
    public static (double Rebuild, double Step) Manifold(Workload workload)
    {
        if (ManifoldTimes.TryGetValue(workload.Name, out var known))
            return known;
        var answer = Ask("node", "../peers/manifold_peer.mjs", $"{workload.Name}.txt")!;
        return Math.Abs(answer["volume"] / workload.Merge().Model.Result.Volume - 1) < 1e-6
            ? ManifoldTimes[workload.Name] = (answer["seconds"], answer["step"])
            : throw new InvalidDataException($"Manifold finds another volume for {workload.Name}.");
    }

    /// <summary>One full render.</summary>
    public static (double Seconds, double Volume) OpenScad(string file) =>
        Ask("node", "../peers/openscad_peer.mjs", file) is { } answer
            ? (answer["seconds"], answer["volume"])
            : (Patience.TotalSeconds, 0);

    // A peer prints names and numbers in turn.
    private static Dictionary<string, double>? Ask(string program, params string[] arguments)
    {
        using var peer = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        if (!peer.WaitForExit(Patience))
        {
            peer.Kill();
            return null;
        }

        return peer
            .StandardOutput.ReadToEnd()
            .Split(' ')
            .Chunk(2)
            .ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture));
    }
}
