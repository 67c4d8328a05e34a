using FeatureHistory.Topology.Connectivity;
using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Editing;

/// <summary>Makes and kills the vertices and edges that lie in a region.</summary>
internal static class WireEditing
{
    public static VertexId AddVertex(this Editor editor, Point at, RegionId region)
    {
        var vertex = new LoneVertex(editor.Store.NewVertex, at, region);
        editor.Run(
            editor.Store[region].Shape.IsVolume ? new MakeVertexVolumeCavity(vertex) : new MakeVertexComplex(vertex)
        );
        return vertex.Id;
    }

    public static void RemoveLoneVertex(this Editor editor, VertexId id)
    {
        var vertex = new LoneVertex(id, editor.Store[id].Point, editor.Store[id].Region);
        editor.Run(
            editor.Store[vertex.Region].Shape.IsVolume
                ? new KillVertexVolumeCavity(vertex)
                : new KillVertexComplex(vertex)
        );
    }

    public static (EdgeId Edge, VertexId Tip) ExtendWire(this Editor editor, VertexId from, Point to, RegionId region)
    {
        var tip = editor.Store.NewVertex;
        var wire = NewWire(editor.Store, from, tip, to, region);
        editor.Run(new MakeVertexEdge(new WireTip(wire, tip, to)));
        return (wire.Id, tip);
    }

    public static EdgeId AddWire(this Editor editor, VertexId from, VertexId to, RegionId region)
    {
        var wire = NewWire(editor.Store, from, to, editor.Store[to].Point, region);
        editor.Run(MakeEdge(editor, wire));
        return wire.Id;
    }

    /// <summary>Removes a wire, and with it its free end if one is given.</summary>
    public static void RemoveWire(this Editor editor, EdgeId edge, VertexId tip)
    {
        var store = editor.Store;
        var wire = new Wire(edge, store[edge].Start, store[edge].End, store[edge].Region);
        editor.Run(
            tip == default
                ? MakeEdge(editor, wire).Inverse()
                : new KillVertexEdge(new WireTip(wire, tip, store[tip].Point))
        );
    }

    private static Wire NewWire(Store store, VertexId from, VertexId to, Point at, RegionId region) =>
        Point.Compare(store[from].Point, at) < 0
            ? new Wire(store.NewEdge, from, to, region)
            : new Wire(store.NewEdge, to, from, region);

    private static Operator MakeEdge(Editor editor, Wire wire)
    {
        var graph = new SkeletonGraph(editor.Store, without: wire.Id);
        var joinsShells =
            editor.Search.CountComponents(graph, SkeletonGraph.Node(wire.Start), SkeletonGraph.Node(wire.End)) == 2;
        return (editor.Store[wire.Region].Shape.IsVolume, joinsShells) switch
        {
            (false, true) => new MakeEdgeKillComplex(wire),
            (false, false) => new MakeEdgeComplexHole(wire),
            (true, true) => new MakeEdgeKillVolumeCavity(wire),
            (true, false) => new MakeEdgeVolumeHole(wire),
        };
    }
}
