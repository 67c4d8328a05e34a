namespace FeatureHistory.Topology.Queries;

/// <summary>
/// Masuda's ten counts for a workpiece, which keeps none. A piece with a side to the outside stands free; any other
/// floats in a volume or, if it has no side to one, in a hollow.
/// </summary>
/// <remarks>
/// Holes are the genus of the surfaces, plus the loops that contacts at vertices close. To tell whose hole such a loop
/// is, the contacts are joined three times: among the free pieces, then with those in material, then with those in
/// hollows.
/// </remarks>
internal static class UnplacedCounts
{
    public static Counts Of(Surfaces surfaces)
    {
        var store = surfaces.Store;
        var around = surfaces
            .Sides.GroupBy(side => surfaces.PieceOf(side.Face), store.RegionAt)
            .ToDictionary(piece => piece.Key, piece => piece.MinBy(region => region.Value));
        var ofPieces = surfaces.Fans().Select(fan => (fan.Vertex, Thing: fan.Piece, In: around[fan.Piece]));
        var ofLoose = store.AllRegions.SelectMany(region =>
            VertexContacts.Of(store, store[region].Loose).Select(end => (end.Vertex, end.Thing, In: region))
        );
        var contacts = ofPieces.Concat(ofLoose).ToList();
        var free = UpTo(RegionId.Outside);
        var withMaterial = UpTo(Unplaced.Material);
        var all = UpTo(Unplaced.Hollow);
        var cavities = contacts
            .GroupBy(contact => all.GroupAt(contact.Vertex), contact => contact.In.Value)
            .Count(group => group.Min() == Unplaced.Material.Value);

        var kinds = surfaces.Sides.DistinctBy(surfaces.Of).ToLookup(store.IsMaterial, surfaces.Of);
        var inMaterial = kinds[true].ToList();
        var inEmptySpace = kinds[false].ToList();
        var floating = around.Values.Count(region => region == Unplaced.Material);
        return store.Counts with
        {
            Volumes = inMaterial.Count - floating,
            VolumeHoles = inMaterial.Sum(surfaces.GenusOf) + withMaterial.Loops - free.Loops,
            VolumeCavities = cavities,
            Complexes = all.Groups - cavities,
            ComplexHoles = inEmptySpace.Sum(surfaces.GenusOf) + free.Loops + all.Loops - withMaterial.Loops,
            ComplexCavities = inEmptySpace.Count - (surfaces.Pieces - floating),
        };

        VertexContacts UpTo(RegionId depth) =>
            new(
                contacts
                    .Where(contact => contact.In.Value <= depth.Value)
                    .Select(contact => (contact.Vertex, contact.Thing))
            );
    }
}
