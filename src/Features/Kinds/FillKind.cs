namespace FeatureHistory.Features.Kinds;

/// <summary>Every closed space that the features before it in its group bound.</summary>
internal sealed class FillKind() : FeatureKind("fill")
{
    public override bool ReadsMaterial => true;

    public override bool IsFill => true;
}
