namespace FeatureHistory.Topology.Merging;

/// <summary>A shape while it is merged: its cells, and the nodes and segments that the model cuts them into.</summary>
internal sealed class Primitive
{
    private readonly Dictionary<Point, Node> byPoint = [];

    public Primitive(IndexedCells shape)
    {
        byPoint.EnsureCapacity(shape.Points.Length);
        foreach (var point in shape.Points)
            Add(new Node(point, new Cell(CellKind.Vertex, Nodes.Count)));
        var edges = new Dictionary<(int, int), PrimitiveEdge>(shape.Points.Length + shape.Facets.Length);
        foreach (var (facet, plane) in shape.Facets.Zip(shape.Planes))
            Faces.Add(FaceOf(shape, facet, plane, edges));
        foreach (var (from, to) in shape.Wires)
            Edges.Add(new PrimitiveEdge(new Cell(CellKind.Edge, Edges.Count), Nodes[from], Nodes[to], firstFace: null));
        var onEdge = new bool[Nodes.Count];
        foreach (var edge in Edges)
        {
            onEdge[edge.Start.Part.Number] = true;
            onEdge[edge.End.Part.Number] = true;
        }
        Edgeless = Nodes.FindAll(node => !onEdge[node.Part.Number]);
    }

    /// <summary>The primitive's own vertices, then the contacts in the order of finding.</summary>
    public List<Node> Nodes { get; } = [];

    /// <summary>Its own vertices that are on none of its edges.</summary>
    public List<Node> Edgeless { get; }

    public List<PrimitiveEdge> Edges { get; } = [];

    /// <summary>Its edges that are on none of its faces.</summary>
    public IEnumerable<PrimitiveEdge> Wires => Edges.Where(edge => edge.FirstFace is null);

    public List<PrimitiveFace> Faces { get; } = [];

    public IEnumerable<Segment> Segments =>
        Edges.SelectMany(edge => edge.Segments).Concat(Faces.SelectMany(face => face.Segments));

    /// <summary>The node at a point of a face's closure, new or known; null if the point is outside the face.</summary>
    public Node? NodeOn(PrimitiveFace face, Point point)
    {
        if (!face.Bounds.Overlaps(Box.Around(point)))
            return null;
        if (byPoint.TryGetValue(point, out var known))
            return known;
        var test = new ContainmentTest(face.Plane, point);
        foreach (var loop in face.Loops)
        {
            foreach (var (edge, _) in loop)
            {
                test.Add(edge.Start.Point, edge.End.Point);
                if (test.Result == Containment.OnBoundary)
                    return NodeOn(edge, point);
            }
        }

        if (test.Result == Containment.Outside)
            return null;
        var node = new Node(point, face.Part);
        Add(node);
        face.Nodes.Add(node);
        return node;
    }

    /// <summary>The node at a point inside an edge, new or known.</summary>
    public Node NodeOn(PrimitiveEdge edge, Point point)
    {
        if (byPoint.TryGetValue(point, out var known))
            return known;
        var node = new Node(point, edge.Part);
        Add(node);
        edge.Nodes.Add(node);
        return node;
    }

    private PrimitiveFace FaceOf(
        IndexedCells shape,
        IndexedFacet facet,
        Plane plane,
        Dictionary<(int, int), PrimitiveEdge> edges
    )
    {
        var outline = Array.ConvertAll(facet.Loops[0], index => shape.Points[index]);
        var least = Planar.IndexOfLeast(outline);
        var previous = outline[(least + outline.Length - 1) % outline.Length];
        var next = outline[(least + 1) % outline.Length];
        var counterClockwise = plane.Turn(previous, outline[least], next) > 0;
        var face = new PrimitiveFace(
            new Cell(CellKind.Face, facet.Number),
            plane,
            Box.Around(outline),
            facet.Encloses ? counterClockwise != shape.IsMirrored : null
        );
        foreach (var loop in facet.Loops)
        {
            if (loop is [var alone])
            {
                face.Nodes.Add(Nodes[alone]);
                continue;
            }

            var rim = new Rim[loop.Length];
            for (var i = 0; i < loop.Length; i++)
            {
                var from = loop[i];
                var to = loop[(i + 1) % loop.Length];
                var key = (Math.Min(from, to), Math.Max(from, to));
                if (!edges.TryGetValue(key, out var edge))
                {
                    edge = new PrimitiveEdge(new Cell(CellKind.Edge, Edges.Count), Nodes[from], Nodes[to], face);
                    edges[key] = edge;
                    Edges.Add(edge);
                }

                // A loop that runs clockwise as seen from the plane's front is entered backwards.
                if (counterClockwise)
                    rim[i] = new Rim(edge, Forward: edge.Start == Nodes[from]);
                else
                    rim[^(i + 1)] = new Rim(edge, Forward: edge.Start == Nodes[to]);
                Nodes[from].Point.RememberLyingOn(plane);
            }

            face.Loops.Add(rim);
        }

        return face;
    }

    private void Add(Node node)
    {
        byPoint[node.Point] = node;
        Nodes.Add(node);
    }
}

internal sealed class PrimitiveEdge
{
    public PrimitiveEdge(Cell part, Node one, Node other, PrimitiveFace? firstFace)
    {
        Part = part;
        FirstFace = firstFace;
        (Start, End) = Node.Compare(one, other) < 0 ? (one, other) : (other, one);
    }

    public Cell Part { get; }

    public Node Start { get; }

    public Node End { get; }

    /// <summary>The face whose search of the model covers this edge too. A wire has none.</summary>
    public PrimitiveFace? FirstFace { get; }

    /// <summary>The nodes strictly inside it.</summary>
    public List<Node> Nodes { get; } = [];

    /// <summary>From start to end.</summary>
    public List<Segment> Segments { get; } = new(1);
}

/// <summary>An edge of a primitive's face, run with the face to its left as seen from the plane's front.</summary>
internal readonly record struct Rim(PrimitiveEdge Edge, bool Forward)
{
    public Node From => Forward ? Edge.Start : Edge.End;
}

internal sealed class PrimitiveFace(Cell part, Plane plane, Box bounds, bool? frontIsOutside)
{
    public Cell Part => part;

    public Plane Plane => plane;

    public Box Bounds => bounds;

    /// <summary>Null unless the face parts the primitive's material from the outside.</summary>
    public bool? FrontIsOutside => frontIsOutside;

    public List<Rim[]> Loops { get; } = new(1);

    /// <summary>The nodes strictly inside it, and its own rings of one vertex.</summary>
    public List<Node> Nodes { get; } = [];

    /// <summary>The segments strictly inside it, but for their ends.</summary>
    public List<Segment> Segments { get; } = [];

    /// <summary>Its loops in segments, once its edges are cut into them.</summary>
    public List<Circuit> Boundary() =>
        Loops.ConvertAll(loop =>
        {
            var arcs = new List<Arc>(loop.Length);
            foreach (var (edge, forward) in loop)
                for (var i = 0; i < edge.Segments.Count; i++)
                    arcs.Add(new Arc(edge.Segments[forward ? i : ^(i + 1)], forward));
            return new Circuit(loop[0].From, [.. arcs]);
        });
}
