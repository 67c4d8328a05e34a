using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>A profile that is cut downwards from z = 0.</summary>
internal sealed class PocketKind()
    : ReachingKind(
        "pocket",
        Sketched.OwnProfile,
        Sketched.Sketch,
        Sketched.Regions,
        Sketched.Unite,
        Sketched.Overlap,
        Sketched.Face,
        Depth,
        Reach.Taper,
        Segments,
        Reach.Symmetric,
        Reach.Back,
        Reach.Along,
        Reach.SlantLength
    )
{
    public override IEnumerable<Alternatives> Alternatives =>
        [new(IsRequired: true, Sketched.OwnProfile, Sketched.Sketch, Sketched.Face), .. base.Alternatives];

    public override long CountFacets(Definition feature) => ExtrusionOf(feature).FacetCount;

    public override Func<int, string> FaceNames(Definition feature) => ExtrusionOf(feature).FaceNames(NearEnd, FarEnd);

    public override IEnumerable<int> Divisions(Definition feature) => Profile.Of(feature).Divisions;

    protected override Shape Rising(Definition feature) => ExtrusionOf(feature).Build();

    protected override Func<int, TrueSurface> RisingSurfaces(Definition feature) => ExtrusionOf(feature).Surfaces();

    private Extrusion ExtrusionOf(Definition feature) => ExtrusionOf(feature, Profile.Of(feature));
}
