using System.Globalization;
using System.Text.RegularExpressions;

namespace FeatureHistory.Projections.Timelines;

/// <summary>Reads a point in history: a revision (<c>7</c>), an operator inside one (<c>7.120</c>), or a time.</summary>
internal static partial class HistoryPoint
{
    /// <summary>The revision and, for a point inside it, how many of its operators have run. No point means the newest revision.</summary>
    public static (TimelineEntry Entry, int? Step) Find(this Timeline timeline, string? point)
    {
        if (point is null) return (timeline.Head, null);
        if (Numbers().Match(point) is { Success: true, Groups: var parts })
        {
            var entry = timeline.Numbered(long.Parse(parts[1].Value, CultureInfo.InvariantCulture));
            if (!parts[2].Success) return (entry, null);
            var step = long.Parse(parts[2].Value, CultureInfo.InvariantCulture);
            return step <= entry.Operators
                ? (entry, (int)step)
                : throw new NotFoundException($"there is no point {point}: revision {entry.Revision} has {entry.Operators} operators");
        }

        if (!Date().IsMatch(point)
            || !DateTimeOffset.TryParse(point, CultureInfo.InvariantCulture, DateTimeStyles.AssumeLocal, out var time))
        {
            throw new InvalidInputException(
                $"'{point}' is not a point in history; expected a revision (7), an operator (7.120) or a time (2026-03-01T14:30:00Z)");
        }

        return timeline.Entries.LastOrDefault(entry => entry.Time <= time) is { } last
            ? (last, null)
            : throw new NotFoundException(
                $"'{timeline.Stream.Name}' did not exist at {point}; it was made at {Format(timeline.Entries[0].Time)}");
    }

    /// <summary>In full, so that the text names the same revision again.</summary>
    public static string Format(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^([0-9]{1,18})(?:\.([0-9]{1,18}))?\z")]
    private static partial Regex Numbers();

    [GeneratedRegex(@"^[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex Date();
}
