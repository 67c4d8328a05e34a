using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Queries;

/// <summary>Higashi's half-edge: an edge, run from one of its ends with a side of a face to its left.</summary>
public readonly record struct DirectedEdge(VertexId From, EdgeId Edge, Side Side);

/// <summary>
/// Marcheix and Gueorguieva's scene: all the cells of a model or a workpiece, as they are now. It only reads. The
/// counts, shells and objects are found by walking the whole structure.
/// </summary>
public sealed class Scene
{
    private readonly Store store;

    internal Scene(Store store) => this.store = store;

    public IEnumerable<VertexId> Vertices => store.AllVertices;

    public IEnumerable<EdgeId> Edges => store.AllEdges;

    public IEnumerable<FaceId> Faces => store.AllFaces;

    public bool Contains(Cell cell) => store.Contains(cell);

    public Point PointOf(VertexId vertex) => store[Live(vertex).Vertex].Point;

    public (VertexId Start, VertexId End) EndsOf(EdgeId edge) => (store[Live(edge).Edge].Start, store[edge].End);

    public IReadOnlyList<EdgeId> EdgesAt(VertexId vertex) => store.EdgesAt(Live(vertex).Vertex).ToList();

    /// <summary>In the order of their ids. Only a workpiece can have several.</summary>
    public IReadOnlyList<EdgeId> EdgesBetween(VertexId one, VertexId other) =>
        [.. EdgesAt(one).Where(edge => store.OtherEnd(edge, one) == other).OrderBy(edge => edge.Value)];

    /// <summary>In radial order. A face that has the edge inside it comes twice.</summary>
    public IReadOnlyList<FaceId> FacesAround(EdgeId edge) => store.FacesAround(Live(edge).Edge);

    /// <summary>The vertices of the outer loop and of each ring, with the front to their left.</summary>
    public IReadOnlyList<IReadOnlyList<VertexId>> LoopsOf(FaceId face) =>
        [.. store.LoopsOf(Live(face).Face).ToList().Select(store.VerticesOf)];

    /// <summary>Whether the side looks into a volume.</summary>
    public bool IsMaterial(Side side) => store.IsMaterial(side with { Face = Live(side.Face).Face });

    /// <summary>Higashi's face cycles: along each loop of a side. That of a lone vertex is empty.</summary>
    public IReadOnlyList<IReadOnlyList<DirectedEdge>> FaceCycles(Side side) =>
        [
            .. store
                .LoopsOf(Live(side.Face).Face)
                .ToList()
                .Select(loop =>
                    store[loop].First == default ? [] : Cycle(new HalfEdge(store[loop].First, side.IsFront), store.Next)
                ),
        ];

    /// <summary>Higashi's edge cycles, in radial order: the two mates across each wedge of empty space.</summary>
    public IReadOnlyList<IReadOnlyList<DirectedEdge>> EdgeCycles(EdgeId edge) =>
        [
            .. store
                .CoedgesAround(Live(edge).Edge)
                .ToList()
                .Where(coedge => !store.IsMaterial(store.SideAhead(coedge)))
                .Select(coedge => Cycle(new HalfEdge(coedge, store[coedge].Forward), store.Mate)),
        ];

    /// <summary>
    /// Higashi's vertex cycles: by mate and next around each zone of empty space. Those of a ring by itself are empty.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<DirectedEdge>> VertexCycles(VertexId vertex)
    {
        var cycles = new List<IReadOnlyList<DirectedEdge>>();
        var ringed = store.RingFaceOf(Live(vertex).Vertex);
        foreach (var isFront in (bool[])[true, false])
            if (ringed != default && !store.IsMaterial(new Side(ringed, isFront)))
                cycles.Add([]);
        cycles.AddRange(
            VertexLink
                .Cycles(store, vertex)
                .Where(cycle => !store.IsMaterial(store.SideOf(cycle[0])))
                .Select(cycle => cycle.ConvertAll(Describe))
        );
        return cycles;
    }

    /// <summary>
    /// Higashi's shells: the sides that look at empty space, as they hang together by edges and vertices.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Side>> FindShells()
    {
        var surfaces = Survey();
        var contacts = new VertexContacts(
            surfaces
                .Cycles.Where(cycle => !store.IsMaterial(cycle.Side))
                .Select(cycle => (cycle.Vertex, surfaces.Of(cycle.Side)))
        );
        return
        [
            .. surfaces
                .Sides.Where(side => !store.IsMaterial(side))
                .GroupBy(side => contacts.GroupAt(store.VertexOf(store[side.Face].Outer)))
                .Select(shell => shell.ToList()),
        ];
    }

    /// <summary>Marcheix and Gueorguieva's objects: the primitives, as they hang together.</summary>
    public IReadOnlyList<IReadOnlyList<ScenePrimitive>> FindObjects() => SceneObjects.Objects(Survey());

    /// <summary>Whether the cell was declared a radial link. Only a workpiece has such.</summary>
    public bool IsSeam(Cell cell) => SceneObjects.IsSeam(store, Live(cell));

    /// <summary>Whether the cell is a radial link: a seam, or a place where the scene is not a manifold.</summary>
    public bool IsRadial(Cell cell) => SceneObjects.IsRadial(store, Live(cell));

    /// <summary>Masuda's counts.</summary>
    public Counts CountCells() => store.IsPlaced ? store.Counts : UnplacedCounts.Of(Survey());

    /// <summary>Higashi's counts.</summary>
    public ShellCounts CountShells() => ShellCounts.Of(Survey());

    /// <summary>
    /// Shpitalni and Lipson's counts, for all vertices, edges and faces. A closed space counts, filled or not.
    /// </summary>
    public ThinWall CountThinWall() => ThinWall.Of(Survey(), [.. store.AllLoose]);

    private Surfaces Survey() => new(store, store.AllFaces);

    private Cell Live(Cell cell)
    {
        store.RequireLive(cell);
        return cell;
    }

    private List<DirectedEdge> Cycle(HalfEdge first, Func<HalfEdge, HalfEdge> next)
    {
        List<DirectedEdge> cycle = [Describe(first)];
        for (var half = next(first); half != first; half = next(half))
            cycle.Add(Describe(half));
        return cycle;
    }

    private DirectedEdge Describe(HalfEdge half) => new(store.From(half), store[half.Coedge].Edge, store.SideOf(half));
}
