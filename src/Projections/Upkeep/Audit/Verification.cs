using System.Collections.Immutable;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>
/// Plays a whole log forwards and inverts it back to nothing. It believes no snapshot and no timeline.
/// </summary>
internal sealed class Verification(
    EventStream stream,
    StoredCopyCheck copies,
    IReporter reporter,
    CancellationToken cancellation
)
{
    // Parts with up to this many edges are validated after every revision; larger ones when they have changed as much
    // as they hold.
    private const int FewEdges = 1000;

    private readonly Part part = Part.Empty();
    private int revision;
    private long unvalidated;

    /// <summary>How often the whole structure was checked.</summary>
    public int Validations { get; private set; }

    /// <inheritdoc cref="FreshMerge.TakenFromLog"/>
    public IReadOnlyList<string> TakenFromLog { get; private set; } = [];

    /// <returns>The timeline as the events have it.</returns>
    public async Task<ImmutableList<TimelineEntry>> RunAsync()
    {
        var playback = new Playback(stream.Name, [], part) { ChecksEdits = true };
        await playback.RunAsync(stream, (entry, _) => CheckAsync(entry), cancellation);
        try
        {
            Validate();
            var fresh = FreshMerge.Of(part, reporter, cancellation);
            TakenFromLog = fresh.TakenFromLog;
            if (!fresh.Agrees)
                throw stream.Damaged("the model after it is not what its features give when they are merged afresh");
            await InvertAsync(playback.Entries);
        }
        catch (Exception fault) when (PartEvents.IsMisfit(fault))
        {
            throw stream.Damaged($"revision {revision}: an event does not fit the part: {fault.Message}");
        }
        catch (DamagedLogException damage)
        {
            throw stream.Damaged($"revision {revision}: {damage.Cause}");
        }

        return playback.Entries;
    }

    private Task CheckAsync(TimelineEntry entry)
    {
        reporter.Progress("Replaying", entry.Version, stream.Version);
        revision = entry.Revision;
        unvalidated += entry.Operators;
        if (part.Model.Counts.Edges <= FewEdges || unvalidated >= part.Model.Counts.Edges)
            Validate();
        return copies.CompareAsync(entry, part, cancellation);
    }

    private void Validate()
    {
        if (unvalidated == 0)
            return;
        if (part.Model.Validate() is [var first, ..])
            throw stream.Damaged($"the model after it is not sound: {first}");
        unvalidated = 0;
        Validations++;
    }

    private async Task InvertAsync(ImmutableList<TimelineEntry> entries)
    {
        var done = 0L;
        await foreach (var recorded in stream.WalkAsync(stream.Version, 0, cancellation))
        {
            reporter.Progress("Inverting", done++, stream.Version);
            if (recorded is RevisionClosed closed)
            {
                revision = closed.Revision;
                if (part.Model.Digest != entries[revision].Digest)
                    throw stream.Damaged(
                        $"reached backwards, it has the digest {part.Model.Digest}, not {entries[revision].Digest}"
                    );
            }

            part.Invert(recorded);
        }

        if (part.Model.Counts != default || part.Design.Features.Any())
            throw stream.Damaged("inverting the whole log leaves something behind");
    }
}
