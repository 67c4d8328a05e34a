using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>A profile that is cut downwards from z = 0.</summary>
internal sealed class PocketKind()
    : ReachingKind("pocket", Profile.Field, Depth, Reach.Taper, Segments, Reach.Symmetric, Reach.Back)
{
    public override long CountFacets(Definition feature) => ExtrusionOf(feature).FacetCount;

    public override Func<int, string> FaceNames(Definition feature) => ExtrusionOf(feature).FaceNames(NearEnd, FarEnd);

    public override IEnumerable<int> Divisions(Definition feature) => Profile.Of(feature).Divisions;

    protected override Shape Rising(Definition feature) => ExtrusionOf(feature).Build();

    protected override Func<int, TrueSurface> RisingSurfaces(Definition feature) => ExtrusionOf(feature).Surfaces();

    private Extrusion ExtrusionOf(Definition feature) => Extrusion.Of(feature, Profile.Of(feature), LengthOf(feature));
}
