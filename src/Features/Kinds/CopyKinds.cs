using FeatureHistory.Features.Derivation;
using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A kind whose primitive is copies of other features, which stay features of their own. Its placement gives the frame
/// in which the copies move. Unless it has an op, each cuts, adds or blends as its original does.
/// </summary>
internal abstract class CopyKind(string name, params Field[] fields) : DerivedKind(name, [Sources, .. fields])
{
    public override int Method => 2;

    public override bool MethodsDifferOnlyInReading => true;

    /// <summary>Roughly how many facets the copies have, given those of each feature by its id.</summary>
    public long CountFacets(Definition feature, Func<string, long> facetsOf) =>
        CountCopies(feature) * feature[Sources].AsList.Sum(id => facetsOf(id.AsText));

    public override Plan Read(Definition feature, Surroundings around)
    {
        var steps = StepsOf(feature, around);
        if (feature.Op != BooleanOp.Add)
            return Plain(steps, feature.Op);
        steps = [.. steps.SelectMany(step => Unfolded(step, around))];
        if (steps.DistinctBy(step => step.Op).Count() == 1 && !steps.Exists(step => step.IsBlend))
            return Plain(steps, steps[0].Op);
        return Reenactment.Of([.. steps.OrderBy(step => step.Source.Feature, around.DesignOrder)], around);

        static Plan Plain(List<CopyStep> steps, BooleanOp op) =>
            new([op, .. steps.SelectMany(step => step.Inputs)], () => CopyStep.Together(steps, op));
    }

    /// <summary>In the feature's own frame.</summary>
    protected abstract IEnumerable<Copy> Copies(Definition feature);

    protected virtual int CountCopies(Definition feature) => 1;

    // Copies that read the material are right only where they are, so a copy of them copies what they were made of.
    private static IEnumerable<CopyStep> Unfolded(CopyStep step, Surroundings around)
    {
        if (step.Source.Feature is not { Definition.Kind: CopyKind kind, Outcome.Reach: not null })
            return [step];
        var inner = around.Of(step.Source.Feature);
        return from own in kind.StepsOf(inner.Definition, inner).SelectMany(own => Unfolded(own, inner))
            let copies = step.Copies.SelectMany(outer =>
                own.Copies.Select(copy => new Copy(copy.Map.Then(outer.Map), outer.Prefix + copy.Prefix))
            )
            select own with
            {
                Copies = [.. copies],
            };
    }

    private List<CopyStep> StepsOf(Definition feature, Surroundings around)
    {
        var sources = feature[Sources].AsList.Select(id => around.Source(id.AsText)).ToList();
        var inverse = around.Map.Inverse();
        var copies = Copies(feature)
            .Select(copy => copy with { Map = inverse.Then(copy.Map).Then(around.Map) })
            .ToList();
        return sources.ConvertAll(source => new CopyStep(
            source,
            copies.ConvertAll(copy =>
                sources.Count > 1 ? copy with { Prefix = $"{copy.Prefix}{source.Feature.Id}." } : copy
            )
        ));
    }
}

/// <summary>
/// Each copy is turned about z and moved on from the one before. With neither given, they go once round. Further
/// rows repeat the first, each moved on from the one before.
/// </summary>
internal sealed class PatternKind() : CopyKind("pattern", Count, Step, Turn, Rows, RowStep)
{
    private static Field Count { get; } = new("count", Form.Whole(1, 10_000));

    private static Field Step { get; } = new("step", Form.Vector, Value.Null);

    private static Field Turn { get; } = new("turn", Form.Number, Value.Null);

    private static Field Rows { get; } = new("rows", Form.Whole(1, 10_000), Value.Of(1));

    private static Field RowStep { get; } = new("rowStep", Form.Vector, Value.Null);

    protected override int CountCopies(Definition feature) => feature[Count].AsInteger * feature[Rows].AsInteger - 1;

    protected override IEnumerable<Copy> Copies(Definition feature)
    {
        const int MostCopies = 10_000;
        if (CountCopies(feature) >= MostCopies)
            throw new FeatureFailure($"its count times its rows must be at most {MostCopies}");
        if (feature[Rows].AsInteger > 1 && feature.Optional(RowStep) is null)
            throw new FeatureFailure("it has several rows, so it needs a rowStep");
        var count = feature[Count].AsInteger;
        var step = feature.Optional(Step)?.AsVector();
        var turn = feature.Optional(Turn)?.AsNumber ?? (step is null ? new Rational(360, count) : 0);
        var rowStep = feature.Optional(RowStep)?.AsVector();
        return Enumerable
            .Range(1, CountCopies(feature))
            .Select(number => new Copy(MapOf(number % count, number / count), $"{number}."));

        AffineMap MapOf(int column, int row) =>
            AffineMap
                .Rotation(0, 0, column * turn)
                .Then(Times(column, step ?? default))
                .Then(Times(row, rowStep ?? default));

        static AffineMap Times(int times, (Rational X, Rational Y, Rational Z) way) =>
            AffineMap.Translation(times * way.X, times * way.Y, times * way.Z);
    }
}

/// <summary>One copy, reflected in the plane through its origin.</summary>
internal sealed class MirrorKind() : CopyKind("mirror", Normal)
{
    private static Field Normal { get; } = new("normal", Form.Vector, Value.Vector(1, 0, 0));

    protected override IEnumerable<Copy> Copies(Definition feature)
    {
        Rational[] n = [.. feature[Normal].AsList.Select(part => part.AsNumber), 0];
        var square = n[0] * n[0] + n[1] * n[1] + n[2] * n[2];
        if (square.Sign == 0)
            throw new FeatureFailure("its normal must not be [0, 0, 0]");
        return [new Copy(new AffineMap([.. Enumerable.Range(0, 12).Select(i => Entry(i / 4, i % 4))]), "")];

        // Householder's reflection: I − 2nnᵀ / n·n.
        Rational Entry(int row, int column) => (row == column ? 1 : 0) - 2 * n[row] * n[column] / square;
    }
}
