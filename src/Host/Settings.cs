using System.Globalization;

namespace FeatureHistory.Host;

/// <summary>The variables of the environment. One that is empty is not set.</summary>
internal static class Settings
{
    // A timer runs for 49 days at most.
    private const long MostSeconds = 4_000_000;

    public static Allowance Allowance =>
        new(
            Number("FH_MAX_SECONDS") is { } seconds
                ? TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds))
                : Allowance.Default.Time,
            Number("FH_MAX_CELLS") ?? Allowance.Default.Cells
        );

    public static string? Of(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    public static long? Number(string name, int least = 1) =>
        Of(name) is not { } digits ? null
        : long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least
            ? number
        : throw new InvalidInputException($"{name} must be a whole number from {least} up, not '{digits}'");
}
