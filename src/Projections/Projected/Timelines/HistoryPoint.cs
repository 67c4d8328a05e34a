using System.Globalization;
using System.Text.RegularExpressions;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Projections.Projected.Timelines;

/// <summary>A point in a branch's history.</summary>
/// <param name="Step">For a point inside the revision: how many of its operators have run.</param>
internal sealed partial record HistoryPoint(Timeline Timeline, TimelineEntry Entry, int? Step = null)
{
    public DesignName Name => Timeline.Stream.Name;

    public long Version => Step is { } operators ? Entry.VersionAfter(operators) : Entry.Version;

    public static HistoryPoint HeadOf(Timeline timeline) => new(timeline, timeline.Head);

    /// <summary>
    /// Reads a revision (<c>7</c>), an operator inside one (<c>7.120</c>), a time, <c>HEAD~2</c>, or a tag, which may
    /// lead to another branch. No text means the newest revision.
    /// </summary>
    public static async Task<HistoryPoint> FindAsync(Timeline timeline, string? text, CancellationToken cancellation)
    {
        if (text is null)
            return HeadOf(timeline);
        if (Numbers().Match(text) is { Success: true } numbers)
            return Numbered(timeline, numbers);
        if (TimeOf(text) is not { } time)
            return await TaggedAsync(timeline, text, cancellation);
        if (timeline.Entries.FindLast(entry => entry.Time <= time) is { } last)
            return new HistoryPoint(timeline, last);
        throw new NotFoundException(
            $"'{timeline.Stream.Name}' did not exist at {text}; it was made at {Format(timeline.Entries[0].Time)}"
        );
    }

    /// <summary>Null unless it is in ISO 8601.</summary>
    public static DateTimeOffset? TimeOf(string text) =>
        Date().IsMatch(text)
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeLocal, out var time)
            ? time
            : null;

    /// <summary>Whether it could never be taken for a tag.</summary>
    public static bool IsLiteral(string text) => Numbers().IsMatch(text) || TimeOf(text) is not null;

    /// <summary>In full, so that the text names the same revision again.</summary>
    public static string Format(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    public DesignState StateOf(Part part) => new(Name, Entry.Revision, Entry.Link, part) { Step = Step };

    private static HistoryPoint Numbered(Timeline timeline, Match numbers)
    {
        var entry = timeline.Numbered(long.Parse(numbers.Groups[1].Value, CultureInfo.InvariantCulture));
        if (!numbers.Groups[2].Success)
            return new HistoryPoint(timeline, entry);
        var step = long.Parse(numbers.Groups[2].Value, CultureInfo.InvariantCulture);
        if (step > entry.Operators)
            throw new NotFoundException(
                $"there is no point {numbers.Value}: revision {entry.Revision} has {entry.Operators} operators"
            );
        return new HistoryPoint(timeline, entry, (int)step);
    }

    private static HistoryPoint Before(Timeline timeline, Match head)
    {
        var steps = head.Groups["count"]
            .Captures.Sum(count => count.Length == 0 ? 1 : long.Parse(count.Value, CultureInfo.InvariantCulture));
        var newest = timeline.Head.Revision;
        return steps <= newest
            ? new HistoryPoint(timeline, timeline.Numbered(newest - steps))
            : throw new NotFoundException(
                $"there is no {head.Value}: the newest revision of '{timeline.Stream.Name}' is {newest}"
            );
    }

    // The first release allowed a tag called HEAD, so a tag comes first.
    private static async Task<HistoryPoint> TaggedAsync(Timeline timeline, string name, CancellationToken cancellation)
    {
        const string Expected =
            "; expected a revision (7), an operator (7.120), HEAD~1, a tag or a time (2026-03-01T14:30:00Z)";
        var database = timeline.Stream.Database;
        var asked = timeline.Stream.Name;
        var tags = (await TagHistory.ReadAsync(database, asked.Design, cancellation)).Tags;
        if (!tags.TryGetValue(name, out var tag))
        {
            if (BeforeHead().Match(name) is { Success: true } head)
                return Before(timeline, head);
            var hint = Suggestion.For(name, tags.Keys);
            throw new InvalidInputException($"'{name}' is not a point in history{(hint is "" ? Expected : hint)}");
        }

        if (!timeline.Has(tag.Revision, tag.Link))
            timeline = await Timeline.LoadAsync(database, asked with { Branch = tag.Branch }, cancellation);
        if (!timeline.Has(tag.Revision, tag.Link))
            throw timeline.Stream.Damaged($"revision {tag.Revision} is not the one that was tagged '{name}'");
        return new HistoryPoint(timeline, timeline.Entries[tag.Revision], tag.Step);
    }

    [GeneratedRegex(@"^([0-9]{1,18})(?:\.([0-9]{1,18}))?\z")]
    private static partial Regex Numbers();

    [GeneratedRegex(@"^[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex Date();

    [GeneratedRegex(@"^HEAD(?:~(?<count>[0-9]{0,9})|\^(?<count>)){0,20}\z")]
    private static partial Regex BeforeHead();
}
