using System.Runtime.ExceptionServices;
using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.SealedGroups;

/// <summary>
/// Folds features that refer to no other in many small models, each of which keeps only its material. So no cell stays
/// hidden for long, and the cost follows the surfaces that can be seen.
/// </summary>
/// <param name="partials">Has each of those models' material, by what went into it.</param>
internal sealed class StepwiseFold(PartialResults partials)
{
    private const int AtOnce = 4;

    public static bool CanFold(IEnumerable<FeatureTree> trees) =>
        FeatureTree
            .Flatten(trees)
            .TrueForAll(tree => !tree.Definition.ReadsMaterial && !tree.Definition.References.Any());

    public Keyed Fold(IEnumerable<FeatureTree> trees)
    {
        var runs = new List<List<FeatureTree>>();
        foreach (var tree in trees.Where(tree => !tree.IsCancelled))
        {
            // Adding or cutting several is adding or cutting their union.
            var op = tree.Definition.Op;
            if (op is BooleanOp.Add or BooleanOp.Cut && runs is [.., var run] && run[0].Definition.Op == op)
                run.Add(tree);
            else
                runs.Add([tree]);
        }

        var whole = new Keyed("", Derived.Nothing);
        foreach (var some in runs.Chunk(AtOnce))
            whole = Combined([whole, .. some.Select(Operand)]);
        return whole;
    }

    private Keyed Operand(List<FeatureTree> run)
    {
        var (key, solid) = Unite([.. run.Select(Alone)]);
        return new Keyed(key, solid with { Op = run[0].Definition.Op });
    }

    private Keyed Alone(FeatureTree tree)
    {
        var feature = tree.Definition with { Op = BooleanOp.Add };
        var added = tree with { Definition = feature };
        if (!feature.IsOpenGroup)
            return partials.Step([Sealing.Describe([added])], () => Sealing.InOneModel([added]));
        var inside = Fold(tree.Members);
        var map = AffineMap.Identity.ThenPlace(new Design().Resolve(new Feature(Expression.Root, feature)));
        return partials.Step([inside.Key, Outcome.Write(map)], () => inside.Solid.Mapped(map));
    }

    private Keyed Combined(Keyed[] parts) =>
        partials.Step([.. parts.Select(part => $"{part.Key} {part.Solid.Op}")], () =>
            Combine(Array.ConvertAll(parts, part => part.Solid))
        );

    // The models of one level share nothing but points, so they are built on all cores.
    private Keyed Unite(Keyed[] solids)
    {
        try
        {
            while (solids.Length > 1)
                solids = [.. solids.Chunk(AtOnce).ToArray().AsParallel().AsOrdered().Select(Combined)];
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return solids[0];
    }

    // A face is named after the first of those that it lies in. With no op, a solid is added.
    private static Derived Combine(Derived[] solids)
    {
        var model = new Model();
        foreach (var (i, solid) in solids.Index())
        {
            model.Expression.Insert(i + 1, solid.Op ?? BooleanOp.Add);
            if (solid.Shape is { } shape)
                model.Merge(i + 1, shape);
        }

        var made = model
            .MaterialOf(Expression.Root)
            .ToSolid(
                origins => solids[origins[0].Primitive - 1].TagOf(origins[0].Part.Number),
                FaceTag.HaveOneName,
                FaceTag.Order
            );
        return Derived.Of(made?.Shape, face => made!.Tags[face]);
    }
}
