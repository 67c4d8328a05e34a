using System.Diagnostics;
using System.Runtime;

namespace FeatureHistory.Bench;

internal static class Timing
{
    private const int FewMethods = 60;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(2);

    public static double Seconds<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        GC.KeepAlive(work());
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Of some runs, after one that does not count.</summary>
    public static async Task<double> MedianAsync(int runs, Func<Task> work)
    {
        var times = new List<double>();
        for (var run = 0; run <= runs; run++)
            times.Add(await SecondsAsync(work));
        return times.Skip(1).Median();
    }

    /// <summary>Of some runs, after enough others for the runtime to have optimised the code.</summary>
    public static double Median<T>(int runs, Func<T> work)
    {
        for (
            var (warming, compiled) = (Stopwatch.StartNew(), -1000L);
            JitInfo.GetCompiledMethodCount() - compiled > FewMethods;

        )
        {
            compiled = JitInfo.GetCompiledMethodCount();
            for (warming.Restart(); warming.Elapsed < WarmUp; )
                work();
        }

        return Enumerable.Range(0, runs).Select(_ => Seconds(work)).Median();
    }

    public static double Median(this IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return sorted[sorted.Length / 2];
    }
}
