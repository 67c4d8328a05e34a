using FeatureHistory.Topology.Structure;
using FeatureHistory.Topology.Workpieces;

namespace FeatureHistory.Features.Scripts;

/// <summary>A workpiece's steps, under their own names. Each does whatever its arguments call for.</summary>
internal static class OwnOperators
{
    public static IReadOnlyDictionary<string, ScriptOperator> All { get; } =
        new Dictionary<string, ScriptOperator>
        {
            ["make_vertex"] = new("NEW POINT [SPACE]", (p, a) =>
                a.Names.Give(a.NewName(), p.MakeVertex(a.Point(), a.Space() ?? false))
            ),
            ["kill_vertex"] = new("VERTEX", (p, a) => p.KillVertex(a.Vertex())),
            ["make_vertex_ring"] = new("NEW POINT FACE", (p, a) => Name(a, at => p.MakeVertexRing(a.Face(), at))),
            ["make_vertex_edge"] = new("NEW POINT VERTEX [SPACE]", (p, a) =>
                Name(a, at => p.MakeVertexEdge(a.Vertex(), at, a.Space()))
            ),
            ["make_vertex_edge_in_face"] = new("NEW POINT FACE CORNER", (p, a) => Name(a, at => Spur(p, a, at))),
            ["kill_vertex_edge"] = new("VERTEX", (p, a) => p.KillVertexEdge(a.Vertex())),
            ["split_edge"] = new("NEW POINT EDGE", (p, a) => Name(a, at => p.SplitEdge(a.Edge(), at))),
            ["join_edges"] = new("VERTEX", (p, a) => p.JoinEdges(a.Vertex())),
            ["make_edge"] = new("VERTEX VERTEX [SPACE]", (p, a) => p.MakeEdge(a.Vertex(), a.Vertex(), a.Space())),
            ["kill_edge"] = new("EDGE", (p, a) => p.KillEdge(Wire(a))),
            ["split_face"] = new("NEW FACE CORNER CORNER [VERTEX...]", SplitFace),
            ["join_faces"] = new("EDGE", (p, a) => p.JoinFaces(a.Edge())),
            ["make_edge_kill_ring"] = new("FACE CORNER CORNER", Bridge),
            ["kill_edge_make_ring"] = new("EDGE", Unbridge),
            ["make_face"] = new("NEW LOOP... [SPACE]", MakeFace),
            ["kill_face"] = new("FACE", (p, a) => p.KillFace(a.Face())),
            ["make_volume"] = new("FACE [SIDE]", (p, a) => OnSide(a, p.MakeVolume, p.MakeVolume)),
            ["kill_volume"] = new("FACE [SIDE]", (p, a) => OnSide(a, p.KillVolume, p.KillVolume)),
            ["make_vertex_face_shell"] = new("NEW POINT NEW", Seed),
            ["kill_vertex_face_shell"] = new("FACE", (p, a) => p.KillVertexFaceShell(a.Face())),
            ["kill_face_make_ring"] = new("FACE FACE", (p, a) => p.KillFaceMakeRing(a.Face(), a.Face())),
            ["make_face_kill_ring"] = new("NEW FACE VERTEX", (p, a) =>
                a.Names.Give(a.NewName(), p.MakeFaceKillRing(a.Face(), a.Vertex()).Face)
            ),
            ["glue_vertices"] = new("VERTEX VERTEX", GlueVertices),
            ["unglue_vertex"] = new("NEW VERTEX CELL...", (p, a) =>
                a.Names.Give(a.NewName(), p.UnglueVertex(a.Vertex(), a.Rest(a.Cell)).Vertex)
            ),
            ["glue_edges"] = new("EDGE EDGE [SPACE]", (p, a) => GlueEdges(p, a)),
            ["unglue_edge"] = new("EDGE [FACE...]", (p, a) => p.UnglueEdge(a.Edge(), a.Rest(a.Face))),
            ["weld"] = new("EDGE EDGE", Weld),
            ["glue_faces"] = new("FACE FACE", GlueFaces),
            ["unglue_face"] = new("NEW FACE", (p, a) => a.Names.Give(a.NewName(), p.UnglueFace(a.Face()))),
            ["make_seam"] = new("CELL", (p, a) => p.MakeSeam(a.Cell())),
            ["kill_seam"] = new("CELL", (p, a) => p.KillSeam(a.Cell())),
            ["lift"] = new("SUFFIX VECTOR CELL...", Lift),
            ["connect_shells"] = new("SUFFIX FACE FACE [PART]", ConnectShells),
            ["separate_shells"] = new("", (p, _) => p.Separate()),
            ["kill_shell"] = new("FACE", (p, a) => p.KillShell(a.Face())),
            ["extract_solids"] = new("", (p, _) => p.ExtractSolids()),
        };

    public static EdgeId GlueEdges(Workpiece piece, Arguments arguments)
    {
        var kept = arguments.Edge();
        return piece.GlueEdges(kept, arguments.Edge(unless: kept), arguments.Space() ?? false);
    }

    private static void Name(Arguments arguments, Func<Point, VertexId> make) =>
        arguments.Names.Give(arguments.NewName(), make(arguments.Point()));

    // Of edges with the same ends, only a wire can be meant.
    private static EdgeId Wire(Arguments arguments)
    {
        var edge = arguments.Edge();
        var scene = arguments.Names.Scene;
        return scene
            .EdgesBetween(scene.EndsOf(edge).Start, scene.EndsOf(edge).End)
            .FirstOrDefault(twin => scene.FacesAround(twin) is [], edge);
    }

    private static VertexId Spur(Workpiece piece, Arguments arguments, Point at)
    {
        var face = arguments.Face();
        return piece.MakeVertexEdgeInFace(face, arguments.Corner(face), at);
    }

    private static void SplitFace(Workpiece piece, Arguments arguments)
    {
        var name = arguments.NewName();
        var face = arguments.Face();
        arguments.Names.Give(
            name,
            piece.SplitFace(face, arguments.Corner(face), arguments.Corner(face), arguments.Rest(arguments.Vertex))
        );
    }

    private static void Bridge(Workpiece piece, Arguments arguments)
    {
        var face = arguments.Face();
        piece.MakeEdgeKillRing(face, arguments.Corner(face), arguments.Corner(face));
    }

    // The ring is at the end that is written second.
    private static void Unbridge(Workpiece piece, Arguments arguments) =>
        piece.KillEdgeMakeRing(arguments.Peek(ahead => ahead.Edge()), arguments.Ends().Second);

    private static void MakeFace(Workpiece piece, Arguments arguments)
    {
        var name = arguments.NewName();
        var loops = new List<List<VertexId>> { arguments.Vertices() };
        while (arguments.HasList)
            loops.Add(arguments.Vertices());
        arguments.Names.Give(name, piece.MakeFace(loops, arguments.Space()));
    }

    private static void OnSide(Arguments arguments, Action<FaceId> onFace, Action<Side> onSide)
    {
        var face = arguments.Face();
        if (arguments.Choice("front", "back") is { } isFront)
            onSide(new Side(face, isFront));
        else
            onFace(face);
    }

    private static void Seed(Workpiece piece, Arguments arguments)
    {
        var name = arguments.NewName();
        var (vertex, face) = piece.MakeVertexFaceShell(arguments.Point());
        arguments.Names.Give(name, vertex);
        arguments.Names.Give(arguments.NewName(), face);
    }

    private static void GlueVertices(Workpiece piece, Arguments arguments)
    {
        var kept = arguments.Vertex();
        var gone = arguments.Vertex();
        piece.GlueVertices(kept, gone);
        arguments.Names.Pass(gone, kept);
    }

    private static void GlueFaces(Workpiece piece, Arguments arguments)
    {
        var kept = arguments.Face();
        var gone = arguments.Face();
        piece.GlueFaces(kept, gone);
        arguments.Names.Pass(gone, kept);
    }

    private static void Weld(Workpiece piece, Arguments arguments)
    {
        var scene = piece.Scene;
        var kept = arguments.Edge();
        var gone = arguments.Edge(unless: kept);
        var staying = Ends(kept);
        var going = Ends(gone);
        piece.Weld(kept, gone);
        foreach (var (vertex, at) in going.Where(end => !scene.Contains(end.Vertex)))
            arguments.Names.Pass(vertex, staying.First(end => end.At.Equals(at)).Vertex);

        (VertexId Vertex, Point At)[] Ends(EdgeId edge)
        {
            var (start, end) = scene.EndsOf(edge);
            return [(start, scene.PointOf(start)), (end, scene.PointOf(end))];
        }
    }

    // A piece is called as its face was, with the suffix if it is an inner one, and with a number from the second on.
    private static void ConnectShells(Workpiece piece, Arguments arguments)
    {
        var names = arguments.Names;
        var suffix = arguments.Text();
        var pieces = piece.ConnectShells(
            arguments.Face(),
            arguments.Face(),
            arguments.Choice("outer", "inner") ?? false
        );
        var oldNames = pieces.Select(made => made.Original).Distinct().ToDictionary(old => old, names.Of);
        var uses = new Dictionary<string, int>();
        foreach (var (original, made, isInner) in pieces)
        {
            // An inner piece always gets a name, since its shell may have no other by which to kill it.
            var stems = isInner
                ? oldNames[original].DefaultIfEmpty("").Select(name => name + suffix)
                : oldNames[original];
            foreach (var stem in stems)
            {
                uses[stem] = uses.GetValueOrDefault(stem) + 1;
                names.Give(uses[stem] == 1 ? stem : $"{stem}_{uses[stem]}", made);
            }
        }
    }

    private static void Lift(Workpiece piece, Arguments arguments)
    {
        var suffix = arguments.Text();
        var by = arguments.Vector().AsVector();
        var copies = piece.Lift([arguments.Cell(), .. arguments.Rest(arguments.Cell)], by);
        foreach (var (cell, copy) in copies)
        foreach (var name in arguments.Names.Of(cell))
            arguments.Names.Give(name + suffix, copy);
    }
}
