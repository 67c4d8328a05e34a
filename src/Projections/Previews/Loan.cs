using FeatureHistory.Features.Drafting;
using FeatureHistory.Projections.Projected.Parts;

namespace FeatureHistory.Projections.Previews;

/// <summary>
/// A cached part that is changed for a while. It goes back into the cache only if inverting all that was done gives
/// the part that it was.
/// </summary>
internal sealed class Loan : IDisposable
{
    private readonly LivePart place;
    private readonly VersionedPart borrowed;
    private readonly Counts counts;

    public Loan(LivePart place)
    {
        this.place = place;
        borrowed = place.Take()!;
        counts = Part.Model.Counts;
        Draft = new Draft(Part);
    }

    public Part Part => borrowed.Part;

    public Draft Draft { get; }

    /// <summary>Those that have run on the model after the draft's.</summary>
    public List<Operator> Operators { get; } = [];

    public void Dispose()
    {
        if (TakeBack())
            place.Cached = borrowed;
    }

    private bool TakeBack()
    {
        try
        {
            foreach (var step in Enumerable.Reverse(Operators))
                Part.Model.Apply(step.Inverse());
            return Draft.TakeBack() && Part.Model.Digest == borrowed.Revision?.Digest && Part.Model.Counts == counts;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Work that was broken off can leave a model in any state, and the request has yet to release its parts.
            return false;
        }
    }
}
