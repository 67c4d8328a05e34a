using System.Collections.Immutable;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>Takes a branch's events in order, and trusts none: each revision must be whole, linked, and lead to its digest.</summary>
/// <param name="inherited">The revisions before the first event.</param>
/// <param name="part">As it is after those. Without it, only the links are checked.</param>
internal sealed class Playback(DesignName name, ImmutableList<TimelineEntry> inherited, Part? part)
{
    public ImmutableList<TimelineEntry> Entries { get; private set; } = inherited;

    /// <param name="owner">The branch in whose stream they are.</param>
    /// <param name="played">Gets each revision with its events, once the part has followed.</param>
    /// <exception cref="DamagedLogException">It names the revision.</exception>
    public async Task RunAsync(
        DesignName owner,
        IAsyncEnumerable<object> events,
        Func<TimelineEntry, List<object>, Task> played
    )
    {
        try
        {
            var revision = new List<object>();
            await foreach (var recorded in events)
            {
                revision.Add(recorded);
                if (recorded is not RevisionClosed closed)
                    continue;
                var version = (Entries.IsEmpty ? 0 : Entries[^1].Version) + revision.Count;
                var entry = TimelineEntry.Of(owner, Play(revision, closed), closed, version);
                await played(entry, revision);
                Entries = Entries.Add(entry);
                revision = [];
            }

            if (revision.Count > 0)
                throw Damaged("it has no closing event");
        }
        catch (DamagedLogException damage)
        {
            throw Damaged($"revision {Entries.Count}: {damage.Cause}");
        }
    }

    private RevisionOpened Play(List<object> events, RevisionClosed closed)
    {
        var revision = Entries.Count;
        if (closed.Revision != revision)
            throw Damaged($"it has been removed or moved: revision {closed.Revision} is in its place");
        if (events[0] is not RevisionOpened opened || opened.Revision != revision)
            throw Damaged("its events are out of order");
        if (opened.Format > RevisionOpened.CurrentFormat)
            throw new NewerFormatException(
                $"revision {revision} of '{name}'",
                opened.Format,
                RevisionOpened.CurrentFormat
            );
        List<Operator> operators = [.. events.OfType<Operator>()];
        if (operators.Count != closed.Operators || events.Count != operators.Count + 2)
            throw Damaged($"it has {events.Count - 2} operators, and was closed with {closed.Operators}");
        if (Chain.Link(revision == 0 ? "" : Entries[^1].Link, opened, operators, closed.Digest) != closed.Link)
            throw Damaged("its events do not have the hash that it was closed with");
        if (part is null)
            return opened;

        try
        {
            events.ForEach(part.Play);
            return part.Model.Digest == closed.Digest
                ? opened
                : throw Damaged($"played forwards, it has the digest {part.Model.Digest}, not {closed.Digest}");
        }
        catch (Exception fault) when (PartProjection.IsMisfit(fault))
        {
            throw Damaged($"an event does not fit the part: {fault.Message}");
        }
    }

    private DamagedLogException Damaged(string cause) => new(name, cause);
}
