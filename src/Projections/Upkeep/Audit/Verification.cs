using System.Collections.Immutable;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>Plays a whole log forwards and inverts it back to nothing. It reads no snapshot and no timeline.</summary>
internal sealed class Verification(EventStream stream, IReporter reporter)
{
    // Parts with up to this many edges are validated after every revision; larger ones when they have changed as much as they hold.
    private const int FewEdges = 1000;

    private readonly Part part = Part.Empty();
    private int revision,
        validations;
    private long unvalidated;

    /// <returns>The timeline as the events have it, and how often the whole structure was checked.</returns>
    public async Task<(List<TimelineEntry> Entries, int Validations)> RunAsync(CancellationToken cancellation)
    {
        var playback = new Playback(stream.Name, [], part);
        foreach (var own in stream.Lineage.Reverse())
            await playback.RunAsync(own.Name, own.WalkAsync(own.Inherited, own.Version, cancellation), Played);
        try
        {
            Validate();
            CompareWithFreshMerge(cancellation);
            await InvertAsync(playback.Entries, cancellation);
        }
        catch (Exception fault) when (PartProjection.IsMisfit(fault))
        {
            throw stream.Damaged($"revision {revision}: an event does not fit the part: {fault.Message}");
        }
        catch (DamagedLogException damage)
        {
            throw stream.Damaged($"revision {revision}: {damage.Cause}");
        }

        return ([.. playback.Entries], validations);
    }

    private Task Played(TimelineEntry entry, List<object> events)
    {
        reporter.Progress("Replaying", entry.Version, stream.Version);
        revision = entry.Revision;
        unvalidated = unvalidated + entry.Operators;
        if (part.Model.Counts.Edges <= FewEdges || unvalidated >= part.Model.Counts.Edges)
            Validate();
        return Task.CompletedTask;
    }

    private void Validate()
    {
        if (unvalidated == 0)
            return;
        if (part.Model.Validate() is [var first, ..])
            throw stream.Damaged($"the model after it is not sound: {first}");
        unvalidated = 0;
        validations = validations + 1;
    }

    // Local edits, undos and replays must have led to what merging the present features from nothing gives.
    private void CompareWithFreshMerge(CancellationToken cancellation)
    {
        var fresh = new Draft(Part.Empty());
        foreach (var edit in DesignTree.Of(part.Design).Edits())
            fresh.Apply(edit);
        fresh.MergeMissing(reporter, cancellation);
        if ((fresh.Part.Model.Digest, fresh.Part.Model.Counts) != (part.Model.Digest, part.Model.Counts))
            throw stream.Damaged("the model after it is not what its features give when they are merged afresh");
    }

    private async Task InvertAsync(ImmutableList<TimelineEntry> entries, CancellationToken cancellation)
    {
        var done = 0L;
        await foreach (var recorded in stream.WalkAsync(stream.Version, 0, cancellation))
        {
            reporter.Progress("Inverting", done++, stream.Version);
            if (recorded is RevisionClosed closed && part.Model.Digest != entries[revision = closed.Revision].Digest)
                throw stream.Damaged(
                    $"reached backwards, it has the digest {part.Model.Digest}, not {entries[revision].Digest}"
                );
            part.Invert(recorded);
        }

        if (part.Model.Counts != default || part.Design.Features.Any())
            throw stream.Damaged("inverting the whole log leaves something behind");
    }
}
