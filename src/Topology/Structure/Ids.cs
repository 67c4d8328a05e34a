using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace FeatureHistory.Topology.Structure;

/// <summary>A typed index into one of the store's tables. Zero, the default, means none.</summary>
public interface IId
{
    int Value { get; }
}

public readonly record struct VertexId(int Value) : IId
{
    public override string ToString() => ((Cell)this).ToString();
}

public readonly record struct EdgeId(int Value) : IId
{
    public override string ToString() => ((Cell)this).ToString();
}

public readonly record struct FaceId(int Value) : IId
{
    public override string ToString() => ((Cell)this).ToString();
}

/// <summary>A connected piece of the space between the faces: one of Masuda's volumes, or empty space.</summary>
public readonly record struct RegionId(int Value) : IId
{
    /// <summary>The unbounded empty space around the model.</summary>
    public static RegionId Outside => new(1);

    public override string ToString() => ((Cell)this).ToString();
}

// Loops and coedges never appear in an operator's record, so unlike cells they may reuse their ids.
internal readonly record struct LoopId(int Value) : IId;

internal readonly record struct CoedgeId(int Value) : IId;

/// <summary>
/// One side of a face: Higashi's face boundary. The front is the side that the face's plane points to.
/// </summary>
public readonly record struct Side(FaceId Face, bool IsFront)
{
    public Side Mate => new(Face, !IsFront);

    internal int Index => 2 * Face.Value + (IsFront ? 1 : 0);

    internal static Side At(int index) => new(new FaceId(index >> 1), (index & 1) == 1);

    // A record would print its mate too, and that one's mate, without end.
    [SuppressMessage("Style", "IDE0051", Justification = "The generated ToString calls it.")]
    private bool PrintMembers(StringBuilder text)
    {
        text.Append($"Face = {Face}, IsFront = {IsFront}");
        return true;
    }
}

/// <summary>
/// Higashi's half-edge: an edge as one side of one face uses it. Seen from that side, the face is on its left, so on
/// the front it runs with its coedge and on the back against it.
/// </summary>
internal readonly record struct HalfEdge(CoedgeId Coedge, bool IsFront)
{
    public int Index => 2 * Coedge.Value + (IsFront ? 1 : 0);

    public static HalfEdge At(int index) => new(new CoedgeId(index >> 1), (index & 1) == 1);
}
