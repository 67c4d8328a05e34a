namespace FeatureHistory.Topology.Queries;

/// <summary>
/// Higashi's eight counts, in the order of his transition vectors. They are of the sides that look at empty space: the
/// outside of a solid, and both sides of a sheet. Wires and lone vertices are on no shell.
/// </summary>
/// <param name="Faces">Fb: the sides.</param>
/// <param name="VertexRings">Vr: the vertex cycles beyond the first at each vertex.</param>
/// <param name="EdgeRings">Er: the edge cycles beyond the first at each edge.</param>
/// <param name="FaceRings">Fr: the face cycles beyond the first on each side.</param>
/// <param name="Holes">
/// H: the genus of the surfaces, plus the loops that their contacts at vertices close, less Er. It may be negative.
/// </param>
/// <param name="Shells">S: the sets of sides that hang together by edges or vertices.</param>
public readonly record struct ShellCounts(
    int Vertices,
    int Edges,
    int Faces,
    int VertexRings,
    int EdgeRings,
    int FaceRings,
    int Holes,
    int Shells
)
{
    /// <summary>
    /// (Vb − Vr) − (Eb − Er) + (Fb − Fr) = 2 (S − H). Counts that all come from one walk of the cycles satisfy it
    /// whatever the order of the faces, so the validator finds S and H another way.
    /// </summary>
    public bool SatisfyFormula =>
        Vertices - VertexRings - (Edges - EdgeRings) + (Faces - FaceRings) == 2 * (Shells - Holes);

    internal static ShellCounts Of(Surfaces surfaces)
    {
        var store = surfaces.Store;
        var sides = surfaces.Sides.Where(side => !store.IsMaterial(side)).ToList();
        var cycles = surfaces.Cycles.FindAll(cycle => !store.IsMaterial(cycle.Side));
        var contacts = new VertexContacts(cycles.Select(cycle => (cycle.Vertex, surfaces.Of(cycle.Side))));
        var edgeCycles = store.AllEdges.Select(CountEmptyWedges).Where(count => count > 0).ToList();
        var edgeRings = edgeCycles.Sum() - edgeCycles.Count;
        var genus = sides.Select(surfaces.Of).Distinct().Sum(surfaces.GenusOf);
        return new ShellCounts(
            Vertices: contacts.Vertices,
            Edges: edgeCycles.Count,
            Faces: sides.Count,
            VertexRings: cycles.Count - contacts.Vertices,
            EdgeRings: edgeRings,
            FaceRings: sides.Sum(side => store[side.Face].Loops - 1),
            Holes: genus + contacts.Loops - edgeRings,
            Shells: contacts.Groups
        );

        int CountEmptyWedges(EdgeId edge) =>
            store.CoedgesAround(edge).ToList().Count(coedge => !store.IsMaterial(store.SideAhead(coedge)));
    }
}
