using System.Diagnostics;

namespace FeatureHistory.Bench;

internal static class Timing
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(3);

    public static double Seconds<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        GC.KeepAlive(work());
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Of some runs, after enough others for the runtime to have optimised the code.</summary>
    public static double Median<T>(int runs, Func<T> work)
    {
        for (var warming = Stopwatch.StartNew(); warming.Elapsed < WarmUp;) work();
        return Enumerable.Range(0, runs).Select(_ => Seconds(work)).Median();
    }

    public static double Median(this IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return sorted[sorted.Length / 2];
    }
}
