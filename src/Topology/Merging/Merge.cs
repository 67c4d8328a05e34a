using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Merging;

/// <summary>
/// Masuda's merging operation: splits and adds cells until the primitive is a set of the model's cells, and labels
/// those.
/// </summary>
internal static class Merge
{
    public static void Run(Editor editor, int id, IndexedCells shape) =>
        editor.Run(new MarkPrimitive(MakeCells(editor, id, shape)));

    /// <summary>All of a merge but the labels, which it returns.</summary>
    public static Marking MakeCells(Editor editor, int id, IndexedCells shape)
    {
        var primitive = new Primitive(shape);
        var imprint = new Imprint(editor, primitive);
        new Contacts(editor, primitive).Find();
        imprint.SplitEdges();
        new Segmentation(editor.Store, primitive).Run();
        imprint.DrawInFaces();
        var pieces = primitive.Faces.SelectMany(Pieces.Of).ToList();
        var covering = new Covering(editor);
        covering.Cover(pieces);
        covering.AddLooseCells(primitive);

        var volumes = RegionsInside(editor.Store, pieces.FindAll(piece => piece.Owner.FrontIsOutside is not null));
        foreach (var region in volumes)
            if (!editor.Store[region].Shape.IsVolume)
                editor.Run(new MakeVolumeKillComplexCavity(new Filling(region)));

        List<Mark> marks =
        [
            .. primitive.Nodes.Select(node => new Mark(node.Vertex, node.Part)),
            .. primitive.Segments.Select(segment => new Mark(segment.Edge, segment.Part)),
            .. pieces.Select(piece => new Mark(piece.Face, piece.Owner.Part)),
            .. volumes.Select(region => new Mark(region, Origin.Material)),
        ];
        return Marking.Of(id, marks);
    }

    /// <summary>Adds to some regions all that can be reached from them through faces that are no walls.</summary>
    public static void Spread(Store store, HashSet<RegionId> regions, Func<FaceId, bool> isWall)
    {
        var pending = new Stack<RegionId>(regions);
        while (pending.TryPop(out var region))
            foreach (var side in store[region].Sides)
                if (!isWall(side.Face) && regions.Add(store.RegionAt(side.Mate)))
                    pending.Push(store.RegionAt(side.Mate));
    }

    // Spreads from the inner sides of the faces that enclose the primitive through all other faces.
    private static List<RegionId> RegionsInside(Store store, List<Piece> pieces)
    {
        var walls = pieces.Select(piece => piece.Face).ToHashSet();
        var inside = pieces
            .Select(piece => store.RegionAt(new Side(piece.Face, piece.Owner.FrontIsOutside == false)))
            .ToHashSet();
        Spread(store, inside, walls.Contains);
        return [.. inside.OrderBy(region => region.Value)];
    }
}
