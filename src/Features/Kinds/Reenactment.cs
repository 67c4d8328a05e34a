using FeatureHistory.Features.Derivation;
using FeatureHistory.Topology.Blending;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Copies of features that have different ops, or are blends. In a model of their own, the copies of each feature in
/// turn act on the material as their original did, and a blend is made anew on the edges that its copies meet. The
/// primitive is the space that this changes.
/// </summary>
internal sealed class Reenactment
{
    private const int MaterialTerm = 1;

    private static readonly Vicinity Everywhere = new(
        -float.MaxValue,
        -float.MaxValue,
        -float.MaxValue,
        float.MaxValue,
        float.MaxValue,
        float.MaxValue
    );

    private readonly Model model = new();
    private readonly Expression before = new();
    private readonly List<Derived> terms = [];
    private readonly List<Vicinity> reach = [];
    private readonly List<string> warnings = [];

    private Reenactment(Derived material)
    {
        Add(material, BooleanOp.Add);
        before.Insert(MaterialTerm, BooleanOp.Add);
        reach.Clear();
    }

    public static Plan Of(IReadOnlyList<CopyStep> steps, Surroundings around)
    {
        if (
            steps.FirstOrDefault(step => !step.Source.Shape.IsSolid || step.Op is BooleanOp.Touch or BooleanOp.Split) is
            { } thin
        )
            throw new FeatureFailure(
                $"'{thin.Source.Feature.Id}' is not just material, so copy it apart from the others"
            );
        var solid = around.Material.ToSolid(around.TagOf, (a, b) => a == b, FaceTag.Order);
        var material = Derived.Of(solid?.Shape, face => solid!.Tags[face]);
        var blends = steps
            .Where(step => step.IsBlend)
            .Select(step => around.Of(step.Source.Feature).Definition.ToValue());
        return new Plan(
            [Plan.Of(material).Hash, around.Deviation, .. blends, .. steps.SelectMany(step => step.Inputs)],
            () =>
            {
                var scene = new Reenactment(material);
                foreach (var step in steps.Where(step => step.Copies.Count > 0))
                {
                    if (step.IsBlend)
                        scene.Blend(step, around.Of(step.Source.Feature));
                    else
                        scene.Add(CopyStep.Together([step], step.Op), step.Op);
                }

                return scene.Change();
            }
        );
    }

    private void Add(Derived made, BooleanOp op)
    {
        terms.Add(made);
        model.Expression.Insert(terms.Count, op);
        if (made.Shape is null)
            return;
        model.Merge(terms.Count, made.Shape);
        reach.Add(op == BooleanOp.Intersect ? Everywhere : model.VicinityOf([terms.Count]));
    }

    private void Blend(CopyStep step, Surroundings original)
    {
        var kind = (BlendKind)original.Definition.Kind;
        var pairs = BlendKind.CountPairs(original.Definition);
        var next = terms.Count + 1;
        model.Expression.Insert(next, BooleanOp.Add);
        try
        {
            var blended = kind.RequestOf(original.Definition, original)
                .ApplyToCopies(
                    original.Material,
                    [.. step.Copies.Select(copy => copy.Map)],
                    model.MaterialBefore(next),
                    origins => (origins[0], TagOf(origins[0]).Surface)
                );
            warnings.AddRange(blended.Warnings.Select(warning => Describe(warning.Pair, warning.Message, warning)));
            reach.AddRange(blended.Reach);
            model.Expression.Remove(next);
            var faces = blended.Change?.Tags ?? [];
            Add(
                Derived.Of(blended.Change?.Shape, face => NameOf(faces[face]), face => faces[face].Surface),
                blended.Op
            );
        }
        catch (BlendException fault)
        {
            throw new FeatureFailure(Describe(fault.Pair, fault.Message, null));
        }

        string NameOf(BlendFace face) =>
            step.Copies[face.Pair / pairs].Prefix + BlendKind.NameOf(face with { Pair = face.Pair % pairs });

        string Describe(int pair, string message, BlendWarning? warning) =>
            $"copy {pair / pairs + 1} of '{step.Source.Feature.Id}', at its edge {pair % pairs}, {message}"
            + (warning?.Face is { } face ? $" '{TagOf(face).Name}'" : "")
            + (warning?.OtherPair is { } other ? $" copy {other / pairs + 1}" : "");
    }

    private FaceTag TagOf(Origin origin) => terms[origin.Primitive - 1].TagOf(origin.Part.Number);

    private Derived Change()
    {
        for (var term = MaterialTerm + 1; term <= terms.Count; term++)
        {
            before.Insert(term, BooleanOp.Add);
            before.Set(term, BooleanOp.Add, counts: false);
        }

        var added = Between(model.Expression, before);
        var removed = Between(before, model.Expression);
        var offset = added?.Tags.Count ?? 0;
        var shapes = new[] { added?.Shape, removed?.Shape.Renumbered(face => offset + face) }.OfType<Shape>().ToList();
        var op =
            shapes.Count > 1 ? BooleanOp.Xor
            : removed is null ? BooleanOp.Add
            : BooleanOp.Cut;
        var change = Derived.Of(
            shapes.Count == 0 ? null : Shape.Together(shapes),
            face => face < offset ? added!.Tags[face] : removed!.Tags[face - offset],
            op
        );
        return change with { Reach = [.. reach.Distinct().Select(Outcome.Write)], Warnings = [.. warnings] };
    }

    // A face that lies only in the old material bounds nothing afterwards, so it needs no name of its own.
    private TaggedSolid<FaceTag>? Between(Expression inside, Expression outside) =>
        model
            .MaterialBetween(inside, outside)
            .ToSolid(
                origins =>
                    origins
                        .Where(origin => origin.Primitive != MaterialTerm)
                        .Select(TagOf)
                        .DefaultIfEmpty(new FaceTag("end", TrueSurface.Plane))
                        .First(),
                (a, b) => a == b,
                FaceTag.Order
            );
}
