namespace FeatureHistory.Features.Kinds;

/// <summary>Every closed space that the features before it in its group bound. It lies where they do, so it has no placement.</summary>
internal sealed class FillKind() : FeatureKind("fill")
{
    public override IEnumerable<Field> AllFields => [];
}
