using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.SealedGroups;

/// <summary>
/// Evaluates features by themselves, in models that are then dropped. They may use no parameter and no other feature.
/// </summary>
internal static class Sealing
{
    /// <summary>A text that differs for features that differ.</summary>
    public static string Describe(IEnumerable<FeatureTree> trees) =>
        string.Join(
            '\n',
            FeatureTree
                .Flatten(trees)
                .Select(tree =>
                    $"{tree.Definition.ToValue()} {tree.Members.Count} {tree.IsCancelled}{tree.Definition.Deviation}"
                )
        );

    /// <summary>Their material, each face named after the first of those that it lies in.</summary>
    /// <remarks>
    /// Both routes give the same solid. They can divide a plane into other faces, since only one model remembers a face
    /// that was hidden and then laid bare again. So the choice of route is part of a group's method, and stored designs
    /// depend on it.
    /// </remarks>
    /// <exception cref="FeatureFailure">One of them fails.</exception>
    public static Derived Fold(IReadOnlyList<FeatureTree> trees, PartialResults partials) =>
        IsCrowded(trees) ? new StepwiseFold(partials).Fold(trees).Solid : InOneModel(trees);

    /// <inheritdoc cref="Fold"/>
    public static Derived InOneModel(IEnumerable<FeatureTree> trees)
    {
        var part = Merge(trees);
        var names = new FaceNames(part.Design);
        var surfaces = new FaceSurfaces(part);
        var solid = part.Model.MaterialOf(Expression.Root).ToSolid(TagOf, FaceTag.HaveOneName, FaceTag.Order);
        return Derived.Of(solid?.Shape, face => solid!.Tags[face]);

        FaceTag TagOf(IReadOnlyList<Origin> origins) =>
            new(names.Qualified(origins), names.First(origins) is { } first ? surfaces.Of(first) : TrueSurface.Plane);
    }

    /// <summary>Their material with no needless edge; null if there is none.</summary>
    public static Shape? Solid(params IEnumerable<FeatureTree> trees)
    {
        List<FeatureTree> all = [.. trees];
        if (!IsCrowded(all))
            return Merge(all).Model.MaterialOf(Expression.Root).ToSolid();
        var model = new Model();
        if (new StepwiseFold(new PartialResults()).Fold(all).Solid.Shape is not { } named)
            return null;
        model.Merge(1, named);
        return model.MaterialOf(1).ToSolid();
    }

    /// <summary>Points that have the same hull as they do. Features that merely add are not merged for this.</summary>
    public static List<Point> Corners(IReadOnlyList<FeatureTree> trees)
    {
        if (!FeatureTree.Flatten(trees).TrueForAll(tree => IsPlain(tree.Definition)))
            return [.. Solid(trees)?.Vertices ?? []];
        var design = TreeOf(trees).ToDesign();
        return
        [
            .. design
                .Features.Where(feature => feature.Definition.PlainKind is not null && design.IsActive(feature.Key))
                .SelectMany(feature => Recipe.Build(design, feature).Vertices),
        ];

        static bool IsPlain(Definition feature) =>
            feature.Op == BooleanOp.Add
            && feature.Optional(Placement.On) is null
            && (
                feature.PlainKind is not null || (feature.IsGroup && feature[GroupFields.Combine].AsText != "minkowski")
            );
    }

    // Well below the weight at which an import seals, since a group has another frame here.
    private static bool IsCrowded(IReadOnlyList<FeatureTree> trees) =>
        StepwiseFold.CanFold(trees) && Crowding.Find(TreeOf(trees).ToDesign(), Crowding.Explosive / 4).Count > 0;

    private static DesignTree TreeOf(IEnumerable<FeatureTree> trees) => new(new([]), [.. trees]);

    private static Part Merge(IEnumerable<FeatureTree> trees)
    {
        var draft = new Draft(Part.Empty());
        foreach (var edit in TreeOf(trees).Edits())
            draft.Apply(edit);
        draft.MergeMissing();
        if (draft.Part.Design.Features.FirstOrDefault(feature => feature.HasFailed) is { } failed)
            throw new FeatureFailure($"its member '{failed.Id}' fails: {failed.Outcome!.Error}");
        return draft.Part;
    }
}
