namespace FeatureHistory.Topology.Queries;

/// <summary>Finds the primitives that one meets, from the labels on and around its own cells.</summary>
internal static class PrimitiveContacts
{
    /// <summary>True for those of which it has a part inside, or which have a part inside it.</summary>
    public static SortedDictionary<int, bool> Of(Store store, int primitive)
    {
        var met = new SortedDictionary<int, bool>();
        foreach (var cell in store.Provenance.CellsOf(primitive))
        {
            Note(cell, overlaps: cell.Kind == CellKind.Region);
            if (cell.Kind == CellKind.Region)
            {
                var faces = store[cell.Region].Sides.Select(side => (Cell)side.Face);
                foreach (var inner in faces.Concat(store[cell.Region].Loose))
                    if (store.LabelOf(inner).PartOf(primitive) is null)
                        Note(inner, overlaps: true);
                continue;
            }

            var region = Around(cell);
            if (region != default)
            {
                foreach (var origin in store[region].Label.Origins)
                    if (store.LabelOf(cell).PartOf(origin.Primitive) is null)
                        met[origin.Primitive] = true;
            }
        }

        met.Remove(primitive);
        return met;

        void Note(Cell cell, bool overlaps)
        {
            foreach (var origin in store.LabelOf(cell).Origins)
                met[origin.Primitive] = overlaps || met.GetValueOrDefault(origin.Primitive);
        }

        RegionId Around(Cell cell) =>
            cell.Kind switch
            {
                CellKind.Face => store[cell.Face].Front,
                CellKind.Edge => store[cell.Edge].Region,
                _ => store[cell.Vertex].Region,
            };
    }
}
