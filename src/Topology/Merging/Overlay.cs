namespace FeatureHistory.Topology.Merging;

/// <summary>A point that will be a vertex of the primitive's boundary once it is merged.</summary>
internal sealed class Node(Point point, Cell part)
{
    public Point Point => point;

    /// <summary>The primitive's cell that it lies in.</summary>
    public Cell Part => part;

    /// <summary>Its vertex, from when there is one.</summary>
    public VertexId Vertex { get; set; }

    /// <summary>The model's edge that it lies inside, if any.</summary>
    public EdgeId HostEdge { get; set; }

    /// <summary>The model's face that it lay inside before the merge, if any.</summary>
    public FaceId HostFace { get; set; }

    public List<Segment> Segments { get; } = new(4);

    /// <summary>
    /// Whether it lies on a vertex, edge or face. Asked before the merge makes vertices in open space.
    /// </summary>
    public bool TouchesModel => Vertex != default || HostEdge != default || HostFace != default;

    public static int Compare(Node a, Node b) => Point.Compare(a.Point, b.Point);
}

/// <summary>The stretch between two nodes, the lesser first, that will be an edge.</summary>
internal sealed class Segment
{
    public Segment(Node start, Node end, Cell part)
    {
        Start = start;
        End = end;
        Part = part;
        start.Segments.Add(this);
        end.Segments.Add(this);
    }

    public Node Start { get; }

    public Node End { get; }

    public Cell Part { get; }

    /// <summary>Its edge, from when there is one.</summary>
    public EdgeId Edge { get; set; }

    /// <summary>The plane of the model's face that it runs across, if any.</summary>
    public Plane? HostPlane { get; set; }

    public List<Piece> Pieces { get; } = new(2);

    public Node Beyond(Node node) => node == Start ? End : Start;
}

/// <summary>A segment, run in one direction.</summary>
internal readonly record struct Arc(Segment Segment, bool Forward)
{
    public Node From => Forward ? Segment.Start : Segment.End;

    public Node To => Forward ? Segment.End : Segment.Start;
}

/// <summary>A closed walk with a piece to its left. With no arcs it is one node.</summary>
internal sealed record Circuit(Node Start, Arc[] Arcs);

/// <summary>
/// A connected piece of one of the primitive's faces, which will be a face. Its outer circuit comes first.
/// </summary>
internal sealed class Piece(PrimitiveFace owner, Circuit outer)
{
    public PrimitiveFace Owner => owner;

    public List<Circuit> Circuits { get; } = [outer];

    /// <summary>Its face, from when there is one.</summary>
    public FaceId Face { get; set; }
}
