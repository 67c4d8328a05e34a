using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Blending;

/// <summary>Puts the pieces of a blend together.</summary>
internal static class BlendFaces
{
    /// <summary>Where faces coincide, the least is the one that counts.</summary>
    public static IComparer<BlendFace> Order { get; } =
        Comparer<BlendFace>.Create(
            (a, b) => (a.IsEnd, a.Pair, a.Surface.Kind).CompareTo((b.IsEnd, b.Pair, b.Surface.Kind))
        );

    /// <summary>The space that stages, one after another, leave otherwise than it was. Null if there is none.</summary>
    public static TaggedSolid<BlendFace>? Join(List<List<BlendPiece>> stages, List<BlendWarning> warnings)
    {
        var all = stages.SelectMany((pieces, stage) => pieces.Select(piece => (Stage: stage, Piece: piece))).ToList();
        if (all is [var only])
            return only.Piece.Solid;
        var store = Compound.Merged(all.ConvertAll(part => part.Piece.Solid.Shape));
        var changed = store.AllRegions.Where(IsChanged).ToHashSet();
        var outward = changed
            .SelectMany(region => store[region].Sides)
            .Select(side => side.Mate)
            .Where(side => !changed.Contains(store.RegionAt(side)));
        var sharingSpace = store.AllRegions.SelectMany(region =>
            Clashes(store[region].Label, (a, b) => a.Cuts == b.Cuts)
        );
        var sharingFaces = store.AllFaces.SelectMany(face => Clashes(store[face].Label, (a, b) => a.Cuts != b.Cuts));
        foreach (var (pair, other) in sharingSpace.Concat(sharingFaces).Distinct().Order())
            warnings.Add(
                pair == other ? new(pair, "overlaps itself") : new(pair, "overlaps that of", OtherPair: other)
            );
        return new Boundary<BlendFace>(store, outward, TagOf, (a, b) => a == b).ToSolid(Order);

        bool IsChanged(RegionId region) =>
            store[region].Label.Origins.ToArray().Select(origin => all[origin.Primitive].Stage).Distinct().Count() % 2
            == 1;

        BlendFace TagOf(FaceId face) =>
            store[face]
                .Label.Origins.ToArray()
                .Select(origin => all[origin.Primitive].Piece.Solid.Tags[origin.Part.Number])
                .Min(Order)!;

        IEnumerable<(int, int)> Clashes(Label label, Func<BlendPiece, BlendPiece, bool> counts)
        {
            var parts = Array.ConvertAll(label.Origins.ToArray(), origin => all[origin.Primitive]);
            return from i in Enumerable.Range(0, parts.Length)
                from other in parts[(i + 1)..]
                let one = parts[i]
                where
                    one.Stage == other.Stage
                    && counts(one.Piece, other.Piece)
                    && !one.Piece.Corners.Overlaps(other.Piece.Corners)
                select (Math.Min(one.Piece.Pair, other.Piece.Pair), Math.Max(one.Piece.Pair, other.Piece.Pair));
        }
    }
}
