namespace FeatureHistory.Topology.Structure;

internal struct VertexRecord
{
    public Point Point;

    /// <summary>What the digest and the measures need of the point, worked out once.</summary>
    public PointSummary Summary;

    public Label Label;

    /// <summary>The head of the unordered list of edges that end here.</summary>
    public EdgeId FirstEdge;

    /// <summary>
    /// The ring that this vertex forms by itself inside a face. Faces do not cross, so there is at most one.
    /// </summary>
    public LoopId Ring;

    /// <summary>Set only while the vertex is loose: on no edge and in no face.</summary>
    public RegionId Region;
}

internal struct EdgeRecord
{
    public Label Label;

    /// <summary>The start is the lesser point, so an edge's direction does not depend on how it came about.</summary>
    public VertexId Start,
        End;

    public EdgeId NextAtStart,
        NextAtEnd;

    /// <summary>Any coedge of the radial cycle.</summary>
    public CoedgeId FirstCoedge;

    /// <summary>Set only while the edge is loose: a wire, on no face.</summary>
    public RegionId Region;
}

/// <summary>
/// One use of an edge by a face, which lies to its left seen from the front. It stands for two of Higashi's
/// half-edges, one on each side of the face, whose mates follow from the radial cycle.
/// </summary>
internal struct CoedgeRecord
{
    public EdgeId Edge;
    public LoopId Loop;

    /// <summary>Whether it runs from the edge's start to its end.</summary>
    public bool Forward;

    public CoedgeId Next,
        Previous;

    /// <summary>The neighbours in <see cref="RadialOrder"/>.</summary>
    public CoedgeId RadialNext,
        RadialPrevious;
}

/// <summary>Higashi's face cycle: one connected piece of a face's boundary.</summary>
internal struct LoopRecord
{
    public FaceId Face;

    /// <summary>Any of its coedges; none if the loop is a single vertex.</summary>
    public CoedgeId First;

    /// <summary>Set only if the loop is a single vertex.</summary>
    public VertexId Vertex;

    public int Coedges;

    /// <summary>The face's loops form a cycle.</summary>
    public LoopId Next,
        Previous;
}

internal struct FaceRecord
{
    public Plane Plane;
    public Label Label;

    /// <summary>The sum over its coedges.</summary>
    public BoundarySum BoundarySum;

    /// <summary>The loop around the face. All others are rings.</summary>
    public LoopId Outer;

    public int Loops;
    public int Coedges;
    public RegionId Front,
        Back;
}

internal struct RegionRecord
{
    public Label Label;
    public RegionShape Shape;
    public HashSet<Side> Sides;

    /// <summary>The wires and lone vertices in it.</summary>
    public HashSet<Cell> Loose;
}

/// <summary>What one region adds to formula (3).</summary>
/// <param name="IsVolume">Whether it is a cell of the model rather than empty space.</param>
/// <param name="Shells">The connected pieces of its boundary.</param>
/// <param name="Holes">The independent loops in it that cannot be shrunk: its first Betti number.</param>
internal readonly record struct RegionShape(bool IsVolume, int Shells, int Holes);
