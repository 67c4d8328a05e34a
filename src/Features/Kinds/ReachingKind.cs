using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A kind that goes along z from the plane z = 0: by a length, or up to a face, which makes the feature a derived one.
/// A kind whose length is a depth goes downwards, and cuts.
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

    public override IEnumerable<string> FaultsOf(Definition feature) => Reach.FaultsOf(feature);

    public override bool Derives(Definition feature) => feature.Optional(Reach.UpTo) is not null;

    public override bool LooksAhead(Definition feature) => Reach.IsToNext(feature);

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
        return Plan.Of(Reach.Stopped(feature, around, way.Then(around.Map), FarEnd, Make));

        Derived Make(Definition plain, Rational length)
        {
            var sized = plain.With(Length, Value.Of(length));
            return Derived.Of(BuildWithinLimits(sized), FaceNames(sized), Surfaces(sized)).Mapped(way);
        }
    }

    protected Rational LengthOf(Definition feature) => feature.Optional(Length)?.AsNumber ?? CommonFields.Through;

    protected bool GoesDown(Definition feature) => Sinks != feature[Reach.Reversed].AsFlag;

    /// <summary>Its shape as if it went upwards.</summary>
    protected abstract Shape Rising(Definition feature);

    protected abstract Func<int, TrueSurface> RisingSurfaces(Definition feature);
}
