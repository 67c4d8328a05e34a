using FeatureHistory.Features.Derivation;
using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A kind whose primitive is copies of other features, which stay features of their own. Its placement gives the frame
/// in which the copies move. Unless it has an op, they cut or add as the originals do.
/// </summary>
internal abstract class CopyKind(string name, params Field[] fields) : DerivedKind(name, [Sources, .. fields])
{
    /// <summary>Roughly how many facets the copies have, given those of each feature by its id.</summary>
    public long CountFacets(Definition feature, Func<string, long> facetsOf) =>
        CountCopies(feature) * feature[Sources].AsList.Sum(id => facetsOf(id.AsText));

    public override Plan Read(Definition feature, Surroundings around)
    {
        var sources = feature[Sources].AsList.Select(id => around.Source(id.AsText)).ToList();
        var ops =
            feature.Op == BooleanOp.Add
                ? sources.Select(source => source.Feature.Op).Distinct().ToList()
                : [feature.Op];
        if (ops is not [var op])
            throw new FeatureFailure("the features that it copies have different ops; copy them apart, or their group");
        var inverse = around.Map.Inverse();
        var copies = Copies(feature).ToList();
        var maps = copies.ConvertAll(copy => inverse.Then(copy.Map).Then(around.Map));
        return new Plan([op, .. sources.Select(source => source.Fingerprint), .. maps.Select(Outcome.Write)], () =>
        {
            Limits.RequireFewFacets(copies.Count * sources.Sum(source => (long)source.Shape.FacetCount));
            var tags = new OrderedDictionary<FaceTag, int>();
            var shapes =
                from i in Enumerable.Range(0, copies.Count)
                from source in sources
                let prefix = copies[i].Prefix + (sources.Count > 1 ? $"{source.Feature.Id}." : "")
                select source
                    .Shape.Mapped(maps[i])
                    .Renumbered(face =>
                        NumberOf(new FaceTag(prefix + source.NameOf(face), source.SurfaceOf(face).Mapped(maps[i])))
                    );
            var together = copies.Count == 0 ? null : Shape.Together([.. shapes]);
            return Derived.Of(together, face => tags.GetAt(face).Key, op);

            int NumberOf(FaceTag tag) => tags.GetOrAdd(tag, () => tags.Count);
        });
    }

    /// <summary>For each copy: how it moves, and what the names of its faces start with.</summary>
    protected abstract IEnumerable<(AffineMap Map, string Prefix)> Copies(Definition feature);

    protected virtual int CountCopies(Definition feature) => 1;
}

/// <summary>
/// Each copy is turned about z and moved on from the one before. With neither given, they go once round.
/// </summary>
internal sealed class PatternKind() : CopyKind("pattern", Count, Step, Turn)
{
    private static Field Count { get; } = new("count", Form.Whole(1, 10_000));

    private static Field Step { get; } = new("step", Form.Vector, Value.Null);

    private static Field Turn { get; } = new("turn", Form.Number, Value.Null);

    protected override int CountCopies(Definition feature) => feature[Count].AsInteger - 1;

    protected override IEnumerable<(AffineMap Map, string Prefix)> Copies(Definition feature)
    {
        var count = feature[Count].AsInteger;
        var step = feature.Optional(Step)?.AsVector();
        var turn = feature.Optional(Turn)?.AsNumber ?? (step is null ? new Rational(360, count) : 0);
        var (x, y, z) = step ?? default;
        return Enumerable
            .Range(1, count - 1)
            .Select(i =>
                (AffineMap.Rotation(0, 0, i * turn).Then(AffineMap.Translation(i * x, i * y, i * z)), $"{i}.")
            );
    }
}

/// <summary>One copy, reflected in the plane through its origin.</summary>
internal sealed class MirrorKind() : CopyKind("mirror", Normal)
{
    private static Field Normal { get; } = new("normal", Form.Vector, Value.Vector(1, 0, 0));

    protected override IEnumerable<(AffineMap Map, string Prefix)> Copies(Definition feature)
    {
        Rational[] n = [.. feature[Normal].AsList.Select(part => part.AsNumber), 0];
        var square = n[0] * n[0] + n[1] * n[1] + n[2] * n[2];
        if (square.Sign == 0)
            throw new FeatureFailure("its normal must not be [0, 0, 0]");
        return [(new AffineMap([.. Enumerable.Range(0, 12).Select(i => Entry(i / 4, i % 4))]), "")];

        // Householder's reflection: I − 2nnᵀ / n·n.
        Rational Entry(int row, int column) => (row == column ? 1 : 0) - 2 * n[row] * n[column] / square;
    }
}
