using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

internal sealed class ExtrudeKind()
    : ReachingKind(
        "extrude",
        Sketched.OwnProfile,
        Sketched.Sketch,
        Sketched.Regions,
        Sketched.Unite,
        Sketched.Overlap,
        Sketched.Face,
        Profile.EvenOdd,
        OwnHeight,
        Reach.Taper,
        Twist,
        Scale,
        Slices,
        Ridge,
        Segments,
        Reach.Symmetric,
        Reach.Back,
        Reach.Along,
        Reach.SlantLength
    )
{
    public static Field Twist { get; } = new("twist", Form.Number, Value.Of(0));

    public static Field Scale { get; } =
        new("scale", Form.Tuple("a list of 2 numbers", 2, Form.NotNegative), Value.Vector(1, 1));

    public static Field Slices { get; } = new("slices", Form.Whole(1, 10_000), Value.Of(16));

    /// <summary>The diagonals of the last layer, where the scale makes a line of the top.</summary>
    public static Field Ridge { get; } = new("ridge", Form.Choice("short", "long"), new Value.Text("short"));

    public override IEnumerable<Alternatives> Alternatives =>
        [new(IsRequired: true, Sketched.OwnProfile, Sketched.Sketch, Sketched.Face), .. base.Alternatives];

    protected override Field Length => OwnHeight;

    private static Field OwnHeight { get; } = Height with { Default = Value.Null };

    public override IEnumerable<string> FaultsOf(Definition feature)
    {
        var changes = feature[Twist] != Twist.Default || feature[Scale] != Scale.Default;
        return changes && feature.Optional(Reach.UpTo) is not null
            ? ["twist and scale are spread over its height, so it cannot have upTo"]
            : base.FaultsOf(feature);
    }

    public override long CountFacets(Definition feature) => ExtrusionOf(feature).FacetCount;

    public override Func<int, string> FaceNames(Definition feature) => ExtrusionOf(feature).FaceNames(NearEnd, FarEnd);

    public override IEnumerable<int> Divisions(Definition feature) => Profile.Of(feature).Divisions;

    protected override Shape Rising(Definition feature) => ExtrusionOf(feature).Build();

    protected override Func<int, TrueSurface> RisingSurfaces(Definition feature) => ExtrusionOf(feature).Surfaces();

    protected override Extrusion ExtrusionOf(Definition feature, Profile profile)
    {
        var plain = base.ExtrusionOf(feature, profile);
        var rise = plain.Rise with
        {
            Twist = feature[Twist].AsNumber,
            Scale = (feature[Scale].AsList[0].AsNumber, feature[Scale].AsList[1].AsNumber),
            Slices = feature[Slices].AsInteger,
            HasLongDiagonalsAtRidge = feature[Ridge].AsText == "long",
        };
        return plain with { Rise = rise, IsEvenOdd = feature[Profile.EvenOdd].AsFlag };
    }

    private Extrusion ExtrusionOf(Definition feature) => ExtrusionOf(feature, Profile.Of(feature));
}
