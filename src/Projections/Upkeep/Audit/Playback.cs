using System.Collections.Immutable;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>
/// Takes a branch's events in order, and trusts none: each revision must be whole, linked, and lead to its digest.
/// </summary>
/// <param name="inherited">The revisions before the first event.</param>
/// <param name="part">As it is after those. Without it, only the links are checked.</param>
internal sealed class Playback(DesignName name, ImmutableList<TimelineEntry> inherited, Part? part)
{
    private List<object> open = [];

    /// <summary>The revisions that were found sound.</summary>
    public ImmutableList<TimelineEntry> Entries { get; private set; } = inherited;

    /// <summary>Whether each edit must also have started from what the revisions before it left.</summary>
    public bool ChecksEdits { get; init; }

    /// <summary>Takes those of a branch's events that come after the inherited revisions.</summary>
    /// <exception cref="DamagedLogException">It names the revision.</exception>
    public Task RunAsync(EventStream stream, CancellationToken cancellation) =>
        RunAsync(stream, (_, _) => Task.CompletedTask, cancellation);

    /// <param name="stream">Those of its events that come after the inherited revisions are taken.</param>
    /// <param name="played">Gets each revision with its events, once the part has followed.</param>
    /// <exception cref="DamagedLogException">It names the revision.</exception>
    public async Task RunAsync(
        EventStream stream,
        Func<TimelineEntry, List<object>, Task> played,
        CancellationToken cancellation
    )
    {
        foreach (var owner in stream.Lineage.Reverse().Where(owner => owner.Version > Version))
            await RunAsync(owner.Name, owner.WalkAsync(Version, owner.Version, cancellation), played);
    }

    /// <param name="owner">The branch in whose stream they are.</param>
    /// <param name="played">Gets each revision with its events, once the part has followed.</param>
    /// <exception cref="DamagedLogException">It names the revision.</exception>
    public Task RunAsync(
        DesignName owner,
        IAsyncEnumerable<object> events,
        Func<TimelineEntry, List<object>, Task> played
    ) =>
        WatchAsync(async () =>
        {
            await foreach (var recorded in events)
                await TakeAsync(owner, recorded, played);
        });

    /// <summary>
    /// Runs what feeds <see cref="TakeAsync"/> a stream's events, and puts the revision in front of any damage.
    /// </summary>
    public async Task WatchAsync(Func<Task> feed)
    {
        try
        {
            await feed();
            if (open.Count > 0)
                throw Damaged("it has no closing event");
        }
        catch (DamagedLogException damage)
        {
            throw Damaged($"revision {Entries.Count}: {damage.Cause}");
        }
    }

    public async ValueTask TakeAsync(DesignName owner, object recorded, Func<TimelineEntry, List<object>, Task> played)
    {
        open.Add(recorded);
        if (recorded is not RevisionClosed closed)
            return;
        var opened = RequireLinked(closed);
        if (part is not null)
            Play(part, opened, closed);
        var entry = TimelineEntry.Of(owner, opened, closed, Version + open.Count);
        await played(entry, open);
        Entries = Entries.Add(entry);
        open = [];
    }

    public void RequireDigest(Part played, string digest)
    {
        if (played.Model.Digest != digest)
            throw Damaged($"played forwards, it has the digest {played.Model.Digest}, not {digest}");
    }

    private long Version => Entries.IsEmpty ? 0 : Entries[^1].Version;

    private RevisionOpened RequireLinked(RevisionClosed closed)
    {
        var revision = Entries.Count;
        if (closed.Revision != revision)
            throw Damaged($"it has been removed or moved: revision {closed.Revision} is in its place");
        if (open[0] is not RevisionOpened opened || opened.Revision != revision)
            throw Damaged("its events are out of order");
        if (opened.Format > RevisionOpened.CurrentFormat)
            throw new NewerFormatException(
                $"revision {revision} of '{name}'",
                opened.Format,
                RevisionOpened.CurrentFormat
            );

        List<Operator> operators = [.. open.OfType<Operator>()];
        if (operators.Count != closed.Operators || open.Count != operators.Count + 2)
            throw Damaged($"it has {open.Count - 2} operators, and was closed with {closed.Operators}");
        if (Chain.Link(revision == 0 ? "" : Entries[^1].Link, opened, operators, closed.Digest) != closed.Link)
            throw Damaged("its events do not have the hash that it was closed with");
        return opened;
    }

    private void Play(Part played, RevisionOpened opened, RevisionClosed closed)
    {
        try
        {
            foreach (var edit in opened.Intent.Edits)
            {
                if (ChecksEdits && EditCheck.FaultOf(edit, played.Design) is { } fault)
                    throw Damaged($"{fault}, so it was made on a forged or damaged copy of the part");
                edit.ApplyTo(played.Design);
            }

            foreach (var step in open.OfType<Operator>())
                played.Play(step);
            RequireDigest(played, closed.Digest);
        }
        catch (Exception fault) when (PartEvents.IsMisfit(fault))
        {
            throw Damaged($"an event does not fit the part: {fault.Message}");
        }
    }

    private DamagedLogException Damaged(string cause) => new(name, cause);
}
