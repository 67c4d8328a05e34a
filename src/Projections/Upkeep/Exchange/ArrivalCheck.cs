using System.Collections.Immutable;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Audit;

namespace FeatureHistory.Projections.Upkeep.Exchange;

/// <summary>
/// Checks revisions from another database as <c>verify</c> would, before any is stored: their links, their edits, their
/// digests, and that the part after the last of a branch is what its features give.
/// </summary>
/// <param name="held">The branches that this database has.</param>
internal sealed class ArrivalCheck(
    string design,
    List<Timeline> held,
    TimeTravel travel,
    DateTimeOffset now,
    IReporter reporter,
    CancellationToken cancellation
)
{
    /// <summary>No later revision may have an earlier time, so one from the future would stop a branch's clock.</summary>
    public static readonly TimeSpan MostAhead = TimeSpan.FromDays(1);

    private readonly List<Arrival> arrivals = [];

    // By their links: all revisions, those that have arrived too, each with a history that has it.
    private readonly Dictionary<string, ImmutableList<TimelineEntry>> histories = held.SelectMany(
            branch => Holdings.OwnOf(branch),
            (branch, entry) => (entry.Link, branch.Entries)
        )
        .DistinctBy(revision => revision.Link)
        .ToDictionary();

    private readonly Dictionary<string, List<object>> eventsByLink = [];

    public async Task<List<Arrival>> RunAsync(Parcel parcel, List<List<object>>[] revisions)
    {
        foreach (var (branch, sent) in parcel.Branches.Zip(revisions))
        {
            var name = new DesignName(design, branch.Name);
            if (new StoredNameRules().Validate(name).Errors is [var fault, ..])
                throw new InvalidInputException(fault.ErrorMessage);

            // What was sent once before, and its answer lost, is here already.
            var own = held.Find(timeline => timeline.Stream.Name == name);
            var fresh = sent.SkipWhile(events =>
                events[^1] is RevisionClosed end && own?.Has(end.Revision, end.Link) == true
            );
            if (fresh.ToList() is { Count: > 0 } some)
                arrivals.Add(await CheckAsync(name, own, some));
        }

        arrivals.ForEach(RequireSources);
        return arrivals;
    }

    /// <summary>Null if there is no such revision, here or among those that have arrived.</summary>
    public TimelineEntry? Find(int revision, string link) =>
        histories.GetValueOrDefault(link)?.ElementAtOrDefault(revision) is { } entry && entry.Link == link
            ? entry
            : null;

    private static DamagedLogException Unsound(DesignName name, int revision, string cause) =>
        new(name, $"revision {revision}: {cause}");

    private async Task<Arrival> CheckAsync(DesignName name, Timeline? own, List<List<object>> revisions)
    {
        var first = (RevisionOpened)revisions[0][0];
        var before = Before(name, own, first);
        var part = await PartAfterAsync(before);
        var playback = new Playback(name, before, part) { ChecksEdits = true };
        await playback.RunAsync(name, revisions.SelectMany(events => events).ToAsyncEnumerable(), (entry, events) =>
        {
            reporter.Progress($"Checking {name}", entry.Revision - first.Revision, revisions.Count);
            RequireFit((RevisionOpened)events[0], playback.Entries, name);
            eventsByLink[entry.Link] = events;
            return Task.CompletedTask;
        });

        var entries = playback.Entries;
        if (part.Model.Validate().Count > 0 || !FreshMerge.Of(part, reporter, cancellation).Agrees)
            throw Unsound(name, entries[^1].Revision, "the model after it is not what its features give");
        RequireUndos(name, entries);
        foreach (var entry in entries.Skip(before.Count))
            histories.TryAdd(entry.Link, entries);
        List<TimelineEntry> displaced = own is null
            ? []
            : [.. Holdings.OwnOf(own).Where(entry => before.ElementAtOrDefault(entry.Revision)?.Link != entry.Link)];
        return new Arrival(name, entries, revisions, displaced, part.Design);
    }

    // The revisions that the first new one follows.
    private ImmutableList<TimelineEntry> Before(DesignName name, Timeline? own, RevisionOpened first)
    {
        var count = first.Revision;
        if (name.Branch == DesignName.Main && count == 0)
            return own is null ? [] : throw Arrival.Unrelated(design);
        if (
            own is not null
            && first.Intent.Verb != Verb.Branch
            && count > Holdings.OwnOf(own)[0].Revision
            && count <= own.Entries.Count
        )
            return own.Entries.GetRange(0, count);
        if (name.Branch != DesignName.Main && StartOf(name, first) is { } start && start.Revision == count - 1)
            return histories[start.Link].GetRange(0, count);
        throw Unsound(name, count, "it follows no revision that is here");
    }

    private TimelineEntry? StartOf(DesignName name, RevisionOpened first)
    {
        var aside = Aside.Parse(name.Branch);
        if (first.Intent is { Verb: Verb.Branch, Source: { } source })
            return (aside?.Version ?? source.Version) == source.Version ? Find(source.Revision, source.Link) : null;
        var original = arrivals.Find(arrival => arrival.Name.Branch == aside?.Original)?.Entries
            ?? held.Find(branch => branch.Stream.Name.Branch == aside?.Original)?.Entries;
        return original?.Find(entry => entry.Version == aside!.Version && entry.Branch == aside.Original);
    }

    private async Task<Part> PartAfterAsync(ImmutableList<TimelineEntry> entries)
    {
        var last = entries.FindLast(entry => !eventsByLink.ContainsKey(entry.Link));
        var holder = last is null ? null : held.Find(branch => branch.Has(last.Revision, last.Link));
        var part = holder is null
            ? Part.Empty()
            : (await travel.ToAsync(new HistoryPoint(holder, last!), null, cancellation)).Part;
        foreach (var recorded in entries.Skip(last?.Revision + 1 ?? 0).SelectMany(entry => eventsByLink[entry.Link]))
            part.Play(recorded);
        return part;
    }

    // What a command would have refused.
    private void RequireFit(RevisionOpened opened, ImmutableList<TimelineEntry> before, DesignName name)
    {
        var intent = opened.Intent;
        var by = new Attribution(intent.Author, intent.Message, Request: intent.Request) { Commit = intent.Commit };
        var faults = new AttributionRules().Validate(by).Errors.Select(error => error.ErrorMessage).ToList();
        faults.AddRange(
            intent.Edits.OfType<FeatureAdded>().SelectMany(added => DefinitionRules.FaultsOf(added.Feature))
        );
        if (opened.Time > now + MostAhead || opened.Time < before.LastOrDefault()?.Time)
            faults.Add(
                $"its time {HistoryPoint.Format(opened.Time)} is in the future, or before that of the one before"
            );
        var takesBack = intent.Verb is Verb.Undo or Verb.Redo or Verb.Revert;
        if (takesBack != intent.Reverts is not null || intent.Reverts < 0 || intent.Reverts >= opened.Revision)
            faults.Add("it does not name an earlier revision to take back");
        if (intent.Verb is Verb.Branch or Verb.Merge or Verb.CherryPick != intent.Source is not null)
            faults.Add("it does not say what it builds on");
        if (intent.Verb == Verb.Branch && (name.Branch == DesignName.Main || before[^1].Branch == name.Branch))
            faults.Add("it starts a branch in the middle of one");
        if (faults.Count > 0)
            throw new DamagedLogException(name, faults[0]);
    }

    private static void RequireUndos(DesignName name, ImmutableList<TimelineEntry> entries)
    {
        var authors = entries.Where(entry => entry.Verb is Verb.Undo or Verb.Redo).Select(entry => entry.Author);
        foreach (var author in authors.Distinct())
            if (!new UndoStacks(entries).AreSound(author))
                throw new DamagedLogException(name, $"{author} takes back more than they have done");
    }

    private void RequireSources(Arrival arrival)
    {
        foreach (var entry in arrival.Entries.Skip(arrival.First.Revision).Where(entry => entry.Source is not null))
        {
            var source = entry.Source!;
            if (Find(source.Revision, source.Link)?.Is(source) != true)
                throw Unsound(
                    arrival.Name,
                    entry.Revision,
                    $"it builds on revision {source.Revision} of {source.Branch}, which is not here"
                );
        }
    }
}
