using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Parts;
using FeatureHistory.Projections.Timelines;

namespace FeatureHistory.Projections.Audit;

/// <summary>Plays a whole log forwards and inverts it back to nothing. It reads no snapshot and no timeline.</summary>
internal sealed class Verification(EventStream stream, IReporter reporter)
{
    // Parts with up to this many edges are validated after every revision; larger ones when they have changed as much as they hold.
    private const int FewEdges = 1000;

    private readonly Part part = Part.Empty();
    private readonly List<TimelineEntry> entries = [];
    private int revision, validations;
    private long unvalidated;

    /// <returns>The timeline as the events have it, and how often the whole structure was checked.</returns>
    public async Task<(List<TimelineEntry> Entries, int Validations)> RunAsync(CancellationToken cancellation)
    {
        try
        {
            await PlayAsync(cancellation);
            Validate();
            CompareWithFreshMerge(cancellation);
            await InvertAsync(cancellation);
        }
        catch (Exception fault) when (PartProjection.IsMisfit(fault))
        {
            throw stream.Damaged($"revision {revision}: an event does not fit the part: {fault.Message}");
        }
        catch (DamagedLogException damage)
        {
            throw stream.Damaged($"revision {revision}: {damage.Cause}");
        }

        return (entries, validations);
    }

    private async Task PlayAsync(CancellationToken cancellation)
    {
        var (events, done) = (new List<object>(), 0L);
        await foreach (var recorded in stream.WalkAsync(0, stream.Version, cancellation))
        {
            reporter.Progress("Replaying", done++, stream.Version);
            events.Add(recorded);
            if (recorded is not RevisionClosed closed) continue;
            Play(events, closed);
            entries.Add(TimelineEntry.Of(stream.UpTo(done).Name, (RevisionOpened)events[0], closed, done));
            events.Clear();
            revision++;
        }

        if (events.Count > 0) throw stream.Damaged("it has no closing event");
        revision--;
    }

    private void Play(List<object> events, RevisionClosed closed)
    {
        if (events[0] is not RevisionOpened opened || opened.Revision != revision || closed.Revision != revision)
            throw stream.Damaged(closed.Revision == revision
                ? "its events are out of order"
                : $"it has been removed or moved: revision {closed.Revision} is in its place");
        if (opened.Format > RevisionOpened.CurrentFormat)
            throw new NewerFormatException($"revision {revision} of '{stream.Name}'", opened.Format, RevisionOpened.CurrentFormat);
        List<Operator> operators = [.. events.OfType<Operator>()];
        if (operators.Count != closed.Operators || events.Count != operators.Count + 2)
            throw stream.Damaged($"it has {events.Count - 2} operators, and was closed with {closed.Operators}");
        if (Chain.Link(revision == 0 ? "" : entries[^1].Link, opened, operators, closed.Digest) != closed.Link)
            throw stream.Damaged("its events do not have the hash that it was closed with");

        events.ForEach(part.Play);
        RequireDigest(closed.Digest, "played forwards");
        unvalidated += operators.Count;
        if (part.Model.Counts.Edges <= FewEdges || unvalidated >= part.Model.Counts.Edges) Validate();
    }

    private void Validate()
    {
        if (unvalidated == 0) return;
        if (part.Model.Validate() is [var first, ..]) throw stream.Damaged($"the model after it is not sound: {first}");
        (unvalidated, validations) = (0, validations + 1);
    }

    // Local edits, undos and replays must have led to what merging the present features from nothing gives.
    private void CompareWithFreshMerge(CancellationToken cancellation)
    {
        var fresh = new Draft(Part.Empty());
        foreach (var edit in Outline.Of(part.Design).Edits()) fresh.Apply(edit);
        fresh.MergeMissing(reporter, cancellation);
        if ((fresh.Part.Model.Digest, fresh.Part.Model.Counts) != (part.Model.Digest, part.Model.Counts))
            throw stream.Damaged("the model after it is not what its features give when they are merged afresh");
    }

    private async Task InvertAsync(CancellationToken cancellation)
    {
        var done = 0L;
        await foreach (var recorded in stream.WalkAsync(stream.Version, 0, cancellation))
        {
            reporter.Progress("Inverting", done++, stream.Version);
            if (recorded is RevisionClosed closed) RequireDigest(entries[revision = closed.Revision].Digest, "reached backwards");
            part.Invert(recorded);
        }

        if (part.Model.Counts != default || part.Design.Features.Any())
            throw stream.Damaged("inverting the whole log leaves something behind");
    }

    private void RequireDigest(string digest, string how)
    {
        if (part.Model.Digest != digest) throw stream.Damaged($"{how}, it has the digest {part.Model.Digest}, not {digest}");
    }
}
