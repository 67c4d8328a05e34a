using System.Diagnostics;

namespace FeatureHistory.Bench;

/// <summary>What is measured in other processes.</summary>
internal static class Peers
{
    /// <summary>The seconds that Open CASCADE reports, as the best of three runs. It must find the same cells as we do.</summary>
    public static double GeneralFuse(Workload workload)
    {
        var counts = workload.Merge().Model.Counts;
        var cells = $" v {counts.Vertices} e {counts.Edges} f {counts.Faces} r {counts.Rings} V {counts.Volumes} ";
        return Enumerable.Range(0, 3).Min(_ =>
        {
            using var peer = Process.Start(
                new ProcessStartInfo("out/occt_peer") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
            peer.StandardInput.Write(File.ReadAllText($"out/{workload.Name}.txt"));
            peer.StandardInput.Close();
            var answer = peer.StandardOutput.ReadToEnd();
            return answer.Contains(cells)
                ? double.Parse(answer.Split(' ')[1])
                : throw new InvalidOperationException($"We find{cells}, but: {answer}");
        });
    }

    /// <summary>The time and the peak resident memory of <c>fh import</c>, with a database that is running and otherwise empty.</summary>
    public static (double Seconds, long Bytes) Import(Workload workload)
    {
        var data = Directory.CreateTempSubdirectory();
        Run("list");
        var cost = Run("import", workload.Path);
        data.Delete(recursive: true);
        return cost;

        (double, long) Run(params string[] arguments)
        {
            var start = new ProcessStartInfo("out/fh/fh", arguments) { RedirectStandardOutput = true };
            (start.Environment["FH_DATA"], start.Environment["FH_CONNECTION"]) = (data.FullName, "");
            var (clock, peak) = (Stopwatch.StartNew(), 0L);
            using var fh = Process.Start(start)!;
            for (; !fh.WaitForExit(20); fh.Refresh()) peak = Math.Max(peak, PeakOf(fh));
            return fh.ExitCode == 0
                ? (clock.Elapsed.TotalSeconds, peak)
                : throw new InvalidOperationException($"fh {arguments[0]} failed.");
        }
    }

    // The process may end between the wait and the question.
    private static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
