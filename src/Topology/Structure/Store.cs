namespace FeatureHistory.Topology.Structure;

/// <summary>
/// The tables of the cycle structure, and the sums and lists that are kept with them. Only the snapshot reader writes
/// here, and operators through <see cref="CellEdits"/> and <see cref="LoopEdits"/>.
/// </summary>
internal sealed class Store
{
    public Store(bool isPlaced = true)
    {
        IsPlaced = isPlaced;
        this.AddRegion(RegionId.Outside, default, default);
        if (isPlaced)
            return;
        this.AddRegion(Unplaced.Material, new RegionShape(IsVolume: true, 0, 0), default);
        this.AddRegion(Unplaced.Hollow, default, default);
    }

    /// <summary>
    /// Whether geometry binds the cells, as in a model. If not, <see cref="Unplaced"/> stands in for it.
    /// </summary>
    public bool IsPlaced { get; }

    public Table<VertexRecord> Vertices { get; } = new();

    public Table<EdgeRecord> Edges { get; } = new();

    public Table<FaceRecord> Faces { get; } = new();

    public Table<RegionRecord> Regions { get; } = new();

    public Table<LoopRecord> Loops { get; } = new(reusesIds: true);

    public Table<CoedgeRecord> Coedges { get; } = new(reusesIds: true);

    public Provenance Provenance { get; } = new();

    /// <summary>The sum of the hashes of all vertices and edges.</summary>
    public UInt128 WireframeHash { get; set; }

    /// <summary>The regions' share of <see cref="Counts"/>.</summary>
    public Counts RegionCounts { get; set; }

    /// <summary>The cells that the result has yet to look at again.</summary>
    public IndexMap ChangedForResult { get; } = new();

    /// <summary>
    /// Whether the result needs to hear of edges and vertices too. That of solids alone follows from faces and regions.
    /// </summary>
    public bool ReportsAllCells { get; set; }

    /// <summary>The cells whose boxes the spatial index has yet to look at again.</summary>
    public IndexMap ChangedForIndex { get; } = new();

    public Counts Counts =>
        RegionCounts with
        {
            Vertices = Vertices.Count,
            Edges = Edges.Count,
            Faces = Faces.Count,
            Rings = Loops.Count - Faces.Count,
        };

    public IEnumerable<VertexId> AllVertices => Vertices.Ids.Select(id => new VertexId(id));

    public IEnumerable<EdgeId> AllEdges => Edges.Ids.Select(id => new EdgeId(id));

    public IEnumerable<FaceId> AllFaces => Faces.Ids.Select(id => new FaceId(id));

    public IEnumerable<RegionId> AllRegions => Regions.Ids.Select(id => new RegionId(id));

    /// <summary>The wires, and the vertices that nothing holds.</summary>
    public IEnumerable<Cell> AllLoose =>
        AllRegions.SelectMany(region => this[region].Loose.OrderBy(cell => cell.Index));

    public IEnumerable<Cell> AllCells =>
        AllVertices
            .Select(id => (Cell)id)
            .Concat(AllEdges.Select(id => (Cell)id))
            .Concat(AllFaces.Select(id => (Cell)id))
            .Concat(AllRegions.Select(id => (Cell)id));

    public VertexId NewVertex => new(Vertices.Ceiling);

    public EdgeId NewEdge => new(Edges.Ceiling);

    public FaceId NewFace => new(Faces.Ceiling);

    public RegionId NewRegion => new(Regions.Ceiling);

    public ref VertexRecord this[VertexId id] => ref Vertices[id.Value];

    public ref EdgeRecord this[EdgeId id] => ref Edges[id.Value];

    public ref FaceRecord this[FaceId id] => ref Faces[id.Value];

    public ref RegionRecord this[RegionId id] => ref Regions[id.Value];

    public ref LoopRecord this[LoopId id] => ref Loops[id.Value];

    public ref CoedgeRecord this[CoedgeId id] => ref Coedges[id.Value];

    public bool Contains(Cell cell) =>
        cell.Kind switch
        {
            CellKind.Vertex => Vertices.Contains(cell.Number),
            CellKind.Edge => Edges.Contains(cell.Number),
            CellKind.Face => Faces.Contains(cell.Number),
            _ => Regions.Contains(cell.Number),
        };

    public ref Label LabelOf(Cell cell)
    {
        if (cell.Kind == CellKind.Vertex)
            return ref this[cell.Vertex].Label;
        if (cell.Kind == CellKind.Edge)
            return ref this[cell.Edge].Label;
        return ref cell.Kind == CellKind.Face ? ref this[cell.Face].Label : ref this[cell.Region].Label;
    }
}
