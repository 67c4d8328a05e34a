using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Previews;

/// <summary>
/// The newest revision of a branch, for work that is not stored. These are parts of their own in the cache, so no edit
/// and no picture waits for them.
/// </summary>
internal sealed class ScratchParts(TimeTravel travel, RequestScope scope)
{
    public async Task<Loan> BorrowAsync(DesignName name, CancellationToken cancellation) =>
        new(await HoldAsync(name, cancellation));

    /// <summary>Two equal parts.</summary>
    public async Task<(Timeline Timeline, Loan Before, Loan Trial)> BorrowTwoAsync(
        DesignName name,
        CancellationToken cancellation
    )
    {
        var first = await HoldAsync(name, cancellation);
        var timeline = first.Timeline!;
        var second = await scope.HoldAsync(new LiveKey(name, PartUse.Trial), cancellation);
        var near = second.Take() ?? first.Cached! with { Part = CopyOf(first.Cached!.Part) };
        second.Cached = await travel.ToAsync(HistoryPoint.HeadOf(timeline), near, cancellation);
        return (timeline, new Loan(first), new Loan(second));
    }

    private static Part CopyOf(Part part)
    {
        var design = part.Design.Copy();
        return new Part(design, Model.FromSnapshot(part.Model.ToSnapshot(), design.Expression));
    }

    private async Task<LivePart> HoldAsync(DesignName name, CancellationToken cancellation)
    {
        var live = await scope.HoldAsync(new LiveKey(name, PartUse.Scratch), cancellation);
        live.Timeline = await travel.TimelineAsync(name, cancellation);
        live.Cached = await travel.ToAsync(HistoryPoint.HeadOf(live.Timeline), live.Take(), cancellation);
        return live;
    }
}
