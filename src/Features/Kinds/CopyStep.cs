using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>One copy of a feature: how it moves, and what the names of its faces start with.</summary>
internal sealed record Copy(AffineMap Map, string Prefix);

/// <summary>All the copies of one feature.</summary>
internal sealed record CopyStep(Source Source, IReadOnlyList<Copy> Copies)
{
    public BooleanOp Op => Source.Feature.Op;

    public bool IsBlend => Source.Feature.Definition.Kind is BlendKind;

    public IEnumerable<object?> Inputs =>
        [Op, Source.Fingerprint, .. Copies.Select(copy => copy.Prefix + Outcome.Write(copy.Map))];

    /// <summary>The copies of some features as one shape, copy by copy.</summary>
    public static Derived Together(IReadOnlyList<CopyStep> steps, BooleanOp op)
    {
        Limits.RequireFewFacets(steps.Sum(step => step.Copies.Count * (long)step.Source.Shape.FacetCount));
        var tags = new OrderedDictionary<FaceTag, int>();
        List<Shape> shapes =
        [
            .. from step in steps
            from copy in step.Copies.Index()
            orderby copy.Index
            select Placed(step.Source, copy.Item),
        ];
        return Derived.Of(shapes.Count == 0 ? null : Shape.Together(shapes), face => tags.GetAt(face).Key, op);

        Shape Placed(Source source, Copy copy)
        {
            var numbers = source.Shape.FaceNumbers.ToDictionary(
                face => face,
                face =>
                    tags.GetOrAdd(
                        new FaceTag(copy.Prefix + source.NameOf(face), source.SurfaceOf(face).Mapped(copy.Map)),
                        () => tags.Count
                    )
            );
            return source.Shape.Mapped(copy.Map).Renumbered(face => numbers[face]);
        }
    }
}
