using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Extraction;

/// <summary>
/// The material that a part of the expression gives, read from the model as it is now. Primitives outside that part
/// divide its cells, but show in nothing that is read. It is of no use once the model or the expression has changed.
/// </summary>
public sealed class Material
{
    private readonly Func<Label, bool> selects;
    private readonly Func<int, bool> includes;
    private readonly IEnumerable<int> primitives;
    private readonly Dictionary<RegionId, bool> known = [];

    private Material(Editor editor, Func<Label, bool> selects, Func<int, bool> includes, IEnumerable<int> primitives)
    {
        Editor = editor;
        this.selects = selects;
        this.includes = includes;
        this.primitives = primitives;
    }

    internal Editor Editor { get; }

    private Store Store => Editor.Store;

    /// <summary>Its boundary; null if there is none.</summary>
    /// <param name="tagOf">Takes the faces of primitives that a piece of the boundary lies in.</param>
    /// <param name="mayJoin">Whether coplanar neighbours with these tags become one face, with the lesser tag.</param>
    public TaggedSolid<TTag>? ToSolid<TTag>(
        Func<IReadOnlyList<Origin>, TTag> tagOf,
        Func<TTag, TTag, bool> mayJoin,
        IComparer<TTag> order
    ) => new Boundary<TTag>(Store, OutwardSides(), face => tagOf(OriginsOf(face)), mayJoin).ToSolid(order);

    /// <summary>The faces of its boundary, as the model has them.</summary>
    public IEnumerable<ResultFace> FindFaces() =>
        OutwardSides()
            .Select(side => new ResultFace(
                side.Face,
                OriginsOf(side.Face),
                Measure.ToArea(Measure.Area(Store[side.Face])),
                Result.Triangulate(Store, side)
            ));

    /// <summary>Its boundary, with all coplanar neighbours joined; null if there is none.</summary>
    public Shape? ToSolid() => ToSolid(_ => 0, (_, _) => true, Comparer<int>.Default)?.Shape;

    internal static Material Before(Editor editor, Expression expression, int term) =>
        new(
            editor,
            label => expression.Selects(label, expression.Before(term)),
            primitive => expression.Has(primitive) && expression.Precedes(primitive, term),
            expression.PrimitivesIn(expression.Before(term))
        );

    internal static Material Of(Editor editor, Expression expression, int term)
    {
        if (editor.Store.Provenance.Knows(term))
            return new(editor, label => label.PartOf(term) is not null, id => id == term, [term]);
        var members = expression.PrimitivesIn(new Scope(term)).ToHashSet();
        return new Material(editor, label => expression.Selects(label, new Scope(term)), members.Contains, members);
    }

    internal static Material Between(Editor editor, Expression inside, Expression outside) =>
        new(
            editor,
            label => inside.Selects(label) && !outside.Selects(label),
            _ => true,
            editor.Store.Provenance.Primitives
        );

    internal bool Fills(RegionId region)
    {
        if (!known.TryGetValue(region, out var fills))
        {
            fills = selects(Store[region].Label);
            known[region] = fills;
        }

        return fills;
    }

    internal bool IsBoundedBy(FaceId face) => Fills(Store[face].Front) != Fills(Store[face].Back);

    internal Origin[] OriginsOf(FaceId face)
    {
        var all = Store[face].Label.Origins;
        var found = all.Length <= 64 ? stackalloc Origin[all.Length] : new Origin[all.Length];
        var count = 0;
        foreach (var origin in all)
            if (origin.Part.Kind == CellKind.Face && includes(origin.Primitive))
                found[count++] = origin;
        return [.. found[..count]];
    }

    private IEnumerable<Side> OutwardSides() =>
        primitives
            .SelectMany(Store.Provenance.VolumesOf)
            .Select(cell => cell.Region)
            .Distinct()
            .Where(Fills)
            .SelectMany(region => Store[region].Sides)
            .Select(side => side.Mate)
            .Where(side => !Fills(Store.RegionAt(side)));
}
