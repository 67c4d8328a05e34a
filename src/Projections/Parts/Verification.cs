using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Projections.Parts;

/// <summary>Plays a whole log forwards and inverts it back to nothing. It reads no snapshot and no timeline.</summary>
internal sealed class Verification(EventStream stream, IReporter reporter)
{
    // Parts with up to this many edges are validated after every revision; larger ones when they have changed as much as they hold.
    private const int FewEdges = 1000;

    private readonly Part part = Part.Empty();
    private readonly List<RevisionClosed> closings = [];
    private int revision, validations;
    private long unvalidated;

    public async Task<Verified> RunAsync(CancellationToken cancellation)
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
            throw Fault($"an event does not fit the part: {fault.Message}");
        }

        return new Verified(stream.Name, closings.Count - 1, closings.Sum(closed => (long)closed.Operators), validations,
            closings[^1].Digest, closings[^1].Link);
    }

    private async Task PlayAsync(CancellationToken cancellation)
    {
        var (events, done) = (new List<object>(), 0L);
        await foreach (var recorded in stream.WalkAsync(0, stream.Version, cancellation))
        {
            reporter.Progress("Replaying", done++, stream.Version);
            revision = closings.Count;
            events.Add(recorded);
            if (recorded is not RevisionClosed closed) continue;
            Play(events, closed);
            closings.Add(closed);
            events.Clear();
        }

        if (events.Count > 0 || closings.Count == 0) throw Fault("it has no closing event");
    }

    private void Play(List<object> events, RevisionClosed closed)
    {
        if (events[0] is not RevisionOpened opened || opened.Revision != revision || closed.Revision != revision)
            throw Fault("it is not in its place");
        if (opened.Format > RevisionOpened.CurrentFormat)
            throw new NewerFormatException($"revision {revision} of '{stream.Name}'", opened.Format, RevisionOpened.CurrentFormat);
        List<Operator> operators = [.. events.OfType<Operator>()];
        if (operators.Count != closed.Operators || events.Count != operators.Count + 2)
            throw Fault($"it has {events.Count - 2} operators, and was closed with {closed.Operators}");
        if (Chain.Link(revision == 0 ? "" : closings[^1].Link, opened, operators, closed.Digest) != closed.Link)
            throw Fault("its events do not have the hash that it was closed with");

        events.ForEach(part.Play);
        RequireDigest(closed, "played forwards");
        unvalidated += operators.Count;
        if (part.Model.Counts.Edges <= FewEdges || unvalidated >= part.Model.Counts.Edges) Validate();
    }

    private void Validate()
    {
        if (unvalidated == 0) return;
        if (part.Model.Validate() is [var first, ..]) throw Fault($"the model after it is not sound: {first}");
        (unvalidated, validations) = (0, validations + 1);
    }

    // Local edits, undos and replays must have led to what merging the present features from nothing gives.
    private void CompareWithFreshMerge(CancellationToken cancellation)
    {
        var fresh = new Draft(Part.Empty());
        foreach (var edit in Outline.Of(part.Design).Edits()) fresh.Apply(edit);
        fresh.MergeMissing(reporter, cancellation);
        if ((fresh.Part.Model.Digest, fresh.Part.Model.Counts) != (part.Model.Digest, part.Model.Counts))
            throw Fault("the model after it is not what its features give when they are merged afresh");
    }

    private async Task InvertAsync(CancellationToken cancellation)
    {
        var done = 0L;
        await foreach (var recorded in stream.WalkAsync(stream.Version, 0, cancellation))
        {
            reporter.Progress("Inverting", done++, stream.Version);
            if (recorded is RevisionClosed closed) RequireDigest(closings[revision = closed.Revision], "reached backwards");
            part.Invert(recorded);
        }

        if (part.Model.Counts != default || part.Design.Features.Any()) throw Fault("inverting the whole log leaves something behind");
    }

    private void RequireDigest(RevisionClosed closed, string how)
    {
        if (part.Model.Digest != closed.Digest) throw Fault($"{how}, it has the digest {part.Model.Digest}, not {closed.Digest}");
    }

    private DamagedLogException Fault(string cause) => stream.Damaged($"revision {revision}: {cause}");
}
