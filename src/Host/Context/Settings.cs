using System.Globalization;

namespace FeatureHistory.Host.Context;

/// <summary>The variables of the environment. One that is empty is not set.</summary>
internal static class Settings
{
    // A timer runs for 49 days at most.
    private const long MostSeconds = 4_000_000;

    public static Allowance Allowance
    {
        get
        {
            var seconds = Number("FH_MAX_SECONDS");
            var time = seconds is null
                ? Allowance.Default.Time
                : TimeSpan.FromSeconds(Math.Min(seconds.Value, MostSeconds));
            return new Allowance(time, Number("FH_MAX_CELLS") ?? Allowance.Default.Cells);
        }
    }

    /// <summary>How many vertices, edges and faces a process that lasts keeps in memory.</summary>
    public static long CachedCells => Number("FH_CACHE_CELLS", least: 0) ?? Projections.Engine.UsualCache;

    /// <summary>How long the embedded database runs on after the last command.</summary>
    public static TimeSpan IdleTime => TimeSpan.FromSeconds(Math.Min(Number("FH_IDLE_SECONDS") ?? 10, MostSeconds));

    public static string? Of(string name) =>
        CommandContext.Current.Variable(name) is { Length: > 0 } value ? value : null;

    public static long? Number(string name, int least = 1)
    {
        if (Of(name) is not { } digits)
            return null;
        if (!long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) || number < least)
            throw new InvalidInputException($"{name} must be a whole number from {least} up, not '{digits}'");
        return number;
    }
}
