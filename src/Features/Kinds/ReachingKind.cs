using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A kind that goes along z from the plane z = 0: by a length, or up to a face. That makes the feature a derived one,
/// as do a slant and a sketch. A kind whose length is a depth goes downwards, and cuts.
/// </summary>
internal abstract class ReachingKind(string name, params Field[] fields)
    : ShapeKind(name, [.. fields, Reach.UpTo, Reach.Past, Reach.Reversed]),
        IDerivingKind
{
    public override BooleanOp DefaultOp => Sinks ? BooleanOp.Cut : BooleanOp.Add;

    public override IEnumerable<Alternatives> Alternatives => [new(IsRequired: !Sinks, Length, Reach.UpTo)];

    protected virtual Field Length => CommonFields.Depth;

    protected string NearEnd => Sinks ? "top" : "bottom";

    protected string FarEnd => Sinks ? "bottom" : "top";

    private bool Sinks => Length == CommonFields.Depth;

    public override IEnumerable<string> FaultsOf(Definition feature) =>
        Reach.FaultsOf(feature).Concat(Sketched.FaultsOf(feature));

    public override bool Derives(Definition feature) =>
        (feature.Optional(Reach.UpTo) ?? feature.Optional(Reach.Along)) is not null || Sketched.Is(feature);

    public override bool LooksAhead(Definition feature) =>
        Reach.IsToNext(feature) || feature.Optional(Sketched.Face) is not null;

    public sealed override Shape Build(Definition feature) =>
        GoesDown(feature) ? Rising(feature).Mapped(Reach.Flip) : Rising(feature);

    public sealed override Func<int, TrueSurface> Surfaces(Definition feature)
    {
        var rising = RisingSurfaces(feature);
        var sunk = new Dictionary<TrueSurface, TrueSurface>();
        return GoesDown(feature)
            ? number => sunk.GetOrAdd(rising(number), () => rising(number).Mapped(Reach.Flip))
            : rising;
    }

    public virtual Plan Read(Definition feature, Surroundings around)
    {
        var way = GoesDown(feature) ? Reach.Flip : AffineMap.Identity;
        var (rising, frame) = Sketched.Is(feature) ? ReadSketch(feature, around) : (RisingAlone, around.Map);
        var outwards = way.Then(Reach.SlantOf(feature)).Then(frame);
        var made = feature.Optional(Reach.UpTo) is null
            ? rising(feature).Mapped(outwards)
            : Reach.Stopped(feature, around, outwards, FarEnd, (plain, length) =>
                rising(plain.With(Length, Value.Of(length)))
            );
        return Plan.Of(Sketched.Is(feature) ? made with { Frame = frame } : made);
    }

    /// <summary>
    /// For a feature with a sketch or a face: how to build it as if it went upwards, and in what frame.
    /// </summary>
    protected virtual (Func<Definition, Derived> Rising, AffineMap Frame) ReadSketch(
        Definition feature,
        Surroundings around
    )
    {
        var (profiles, frame) = Sketched.Read(feature, around);
        return (
            sized => Derived.Union(profiles.ConvertAll(one => ExtrusionOf(sized, one).ToDerived(NearEnd, FarEnd))),
            frame
        );
    }

    protected virtual Extrusion ExtrusionOf(Definition feature, Profile profile) =>
        Extrusion.Of(feature, profile, LengthOf(feature));

    protected Derived RisingAlone(Definition feature)
    {
        var made = Derived.Of(BuildWithinLimits(feature), FaceNames(feature), Surfaces(feature));
        return GoesDown(feature) ? made.Mapped(Reach.Flip) : made;
    }

    protected Rational LengthOf(Definition feature) => feature.Optional(Length)?.AsNumber ?? CommonFields.Through;

    protected bool GoesDown(Definition feature) => Sinks != feature[Reach.Reversed].AsFlag;

    /// <summary>Its shape as if it went upwards.</summary>
    protected abstract Shape Rising(Definition feature);

    protected abstract Func<int, TrueSurface> RisingSurfaces(Definition feature);
}
