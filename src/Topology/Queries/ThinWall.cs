namespace FeatureHistory.Topology.Queries;

/// <summary>
/// Shpitalni and Lipson's counts for a thin-walled object. Each is found in the structure, none from their invariant.
/// </summary>
/// <param name="Components">Their s.</param>
/// <param name="Genus">Their g_nm: how many closed curves fit on the two-sided surface without parting it.</param>
/// <param name="Volumes">Their m: the spaces that are sealed off.</param>
public readonly record struct ThinWall(
    int Vertices,
    int Edges,
    int Faces,
    int Rings,
    int Components,
    int Genus,
    int Volumes
)
{
    public double SStar => (Components + Volumes) / 2.0;

    public double GStar => Genus / 2.0;

    /// <summary>
    /// s + e − v − g_nm + m − f = 0, with one edge more for each ring, to tie it to the rest of its face.
    /// </summary>
    public bool SatisfyInvariant => Components + Edges + Rings - Vertices - Genus + Volumes - Faces == 0;

    /// <summary>
    /// How often each of their five operators runs to reach these counts from nothing. The five are independent, so
    /// there is one answer. It makes the edges that tie the rings too.
    /// </summary>
    public (int Mcv, int Mev, int Mef, int Mge, int Muke) OperatorsNeeded =>
        (Components, Vertices - Components, Faces, Genus, Volumes);

    internal static ThinWall Of(Surfaces surfaces, IReadOnlyCollection<Cell> loose)
    {
        var store = surfaces.Store;
        var contacts = new VertexContacts(surfaces.Fans().Concat(VertexContacts.Of(store, loose)));
        var edges = new IndexMap();
        foreach (var coedge in surfaces.Faces.SelectMany(store.CoedgesOf))
            edges.Add(store[coedge].Edge.Value);
        return new ThinWall(
            Vertices: contacts.Vertices,
            Edges: edges.Keys.Length + loose.Count(cell => cell.Kind == CellKind.Edge),
            Faces: surfaces.Faces.Count,
            Rings: surfaces.Faces.Sum(face => store[face].Loops - 1),
            Components: contacts.Groups,
            Genus: surfaces.All.Sum(surfaces.GenusOf) + contacts.Loops,
            Volumes: surfaces.All.Count - surfaces.Pieces
        );
    }
}
