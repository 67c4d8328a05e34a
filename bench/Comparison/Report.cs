namespace FeatureHistory.Bench;

/// <summary>Prints figures, and ratios beside their targets.</summary>
internal sealed class Report
{
    public bool IsAllMet { get; private set; } = true;

    public static void Time(string what, double seconds) =>
        Figure(what, seconds < 1 ? $"{1000 * seconds:G3} ms" : $"{seconds:G3} s");

    public static void Figure(string what, string value) => Console.WriteLine($"    {what, -72}{value, 12}");

    public void AtLeast(string what, double ratio, double target) =>
        Ratio(what, ratio, $"at least {target}", ratio >= target);

    public void AtMost(string what, double ratio, double target) =>
        Ratio(what, ratio, $"at most {target}", ratio <= target);

    private void Ratio(string what, double ratio, string target, bool isMet)
    {
        Console.WriteLine($"{what, -76}{ratio, 12:N2}  {target, -14}{(isMet ? "met" : "MISSED")}");
        IsAllMet &= isMet;
    }
}
