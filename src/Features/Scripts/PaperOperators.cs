using FeatureHistory.Topology.Structure;
using FeatureHistory.Topology.Workpieces;

namespace FeatureHistory.Features.Scripts;

/// <summary>
/// The papers' names. Each is one or a few of <see cref="OwnOperators"/>, often with an effect that it must have.
/// </summary>
internal static class PaperOperators
{
    public static IEnumerable<KeyValuePair<string, ScriptOperator>> All =>
        Higashi()
            .Concat(Masuda())
            .Concat(Marcheix())
            .Concat(Shpitalni())
            .Select(named => KeyValuePair.Create(named.Name, named.Operator));

    private static (string Name, ScriptOperator Operator)[] Higashi() =>
        [
            .. Pair("mvfs", Own("make_vertex_face_shell"), "kvfs", Own("kill_vertex_face_shell")),
            .. Pair("mef", Own("split_face"), "kef", Own("join_faces")),
            .. Pair("mev", Own("make_vertex_edge_in_face"), "kev", Own("kill_vertex_edge")),
            .. Pair("semv", Own("split_edge"), "jekv", Own("join_edges")),
            .. Pair("kemr", Own("kill_edge_make_ring"), "mekr", Own("make_edge_kill_ring")),
            .. Pair("kfmrh", Own("kill_face_make_ring"), "mfkrh", Own("make_face_kill_ring")),
            .. Pair("kvmrh", Own("glue_vertices"), "mvkrh", Own("unglue_vertex")),
            .. Pair("kehmr", InSpace("glue_edges"), "mehkr", PartEdge(keepsMates: false)),
            .. Pair("kehmr1", InVolume("glue_edges"), "mehkr1", PartEdge(keepsMates: true)),
            .. Pair("gensol", Own("unglue_face"), "degstur", Own("glue_faces"), Effect.Volumes),
        ];

    private static (string Name, ScriptOperator Operator)[] Masuda() =>
        [
            .. Pair(
                "make_vertex_complex",
                InSpace("make_vertex"),
                "kill_vertex_complex",
                Own("kill_vertex"),
                Effect.Complexes
            ),
            .. Pair(
                "make_vertex_Vcavity",
                InVolume("make_vertex"),
                "kill_vertex_Vcavity",
                Own("kill_vertex"),
                Effect.VolumeCavities
            ),
            ("kill_vertex_ring", Effect.Rings.On(Own("kill_vertex"), -1)),
            .. Pair(
                "kill_edge_make_complex",
                Own("kill_edge"),
                "make_edge_kill_complex",
                InSpace("make_edge"),
                Effect.Complexes
            ),
            .. Pair("make_edge_Chole", InSpace("make_edge"), "kill_edge_Chole", Own("kill_edge"), Effect.ComplexHoles),
            .. Pair(
                "kill_edge_make_Vcavity",
                Own("kill_edge"),
                "make_edge_kill_Vcavity",
                InVolume("make_edge"),
                Effect.VolumeCavities
            ),
            .. Pair("make_edge_Vhole", InVolume("make_edge"), "kill_edge_Vhole", Own("kill_edge"), Effect.VolumeHoles),
            .. Pair(
                "kill_face_make_Chole",
                Own("kill_face"),
                "make_face_kill_Chole",
                InSpace("make_face"),
                Effect.ComplexHoles
            ),
            .. Pair(
                "kill_face_make_Vhole",
                Own("kill_face"),
                "make_face_kill_Vhole",
                InVolume("make_face"),
                Effect.VolumeHoles
            ),
            .. Pair(
                "make_face_Ccavity",
                InSpace("make_face"),
                "kill_face_Ccavity",
                Own("kill_face"),
                Effect.ComplexCavities
            ),
            .. Pair("split_volume", InVolume("make_face"), "join_volumes", Own("kill_face"), Effect.Volumes),
            .. Pair("make_volume_kill_Ccavity", Own("make_volume"), "kill_volume_make_Ccavity", Own("kill_volume")),
        ];

    private static (string Name, ScriptOperator Operator)[] Marcheix() =>
        [
            .. Pair("Ms", new("", RequireEmpty), "Ks", new("", RequireEmpty)),
            .. Pair("Mvpo", InSpace("make_vertex"), "Kvpo", Own("kill_vertex"), Effect.Components),
            .. Pair("Mel", Own("make_edge"), "Kel", Own("kill_edge"), Effect.Genus),
            .. Pair("MeKl", Own("make_edge_kill_ring"), "KeMl", Own("kill_edge_make_ring")),
            .. Pair("KeMlpo", Leaving(points: 0), "MeKlpo", Joining(points: 0), Effect.Components),
            .. Pair("KeMpo", Leaving(points: 1), "MeKpo", Joining(points: 1), Effect.Components),
            .. Pair("KelMpo", Leaving(points: 2), "MelKpo", Joining(points: 2), Effect.Components),
            .. Pair("Mf", Own("make_face"), "Kf", new("FACE", DigFace)),
            ("KfMpo", Effect.Components.On(new("FACE", DigFace), 1)),
            .. Pair("MVolume", Own("make_volume"), "KVolume", Own("kill_volume")),
            .. Pair(
                "MRadv",
                new("VERTEX", (p, a) => p.MakeSeam(a.Vertex())),
                "KRadv",
                new("VERTEX", (p, a) => p.KillSeam(a.Vertex()))
            ),
            .. Pair(
                "MRade",
                new("EDGE", (p, a) => SetSeam(p, a.Edge(), true)),
                "KRade",
                new("EDGE", (p, a) => SetSeam(p, a.Edge(), false))
            ),
            .. Pair("MRadf", InVolume("make_face"), "KRadf", Own("kill_face"), Effect.Volumes),
            .. Pair("GRadv", new("VERTEX VERTEX", LinkVertices), "URadv", new("NEW VERTEX CELL...", UnlinkVertex)),
            .. Pair("GRade", new("EDGE EDGE", LinkEdges), "URade", new("EDGE [FACE...]", UnlinkEdge)),
            .. Pair("URadf", Own("unglue_face"), "GRadf", Own("glue_faces"), Effect.ComplexCavities),
            ("Mev", Own("make_vertex_edge")),
            ("Mevl", Own("make_vertex_edge")),
            ("MvRadv", new("NEW VERTEX", StartAt)),
        ];

    private static (string Name, ScriptOperator Operator)[] Shpitalni() =>
        [
            .. Pair("MCV", InSpace("make_vertex"), "KCV", Own("kill_vertex"), Effect.Components),
            .. Pair("MEV", Own("make_vertex_edge"), "KEV", Own("kill_vertex_edge")),
            .. Pair("MEF", new("NEW LOOP", CloseFacet), "KEF", new("EDGE", OpenFacet)),
            .. Pair("MGE", Own("make_edge"), "KGE", Own("kill_edge"), Effect.Genus),
            .. Pair("MUKE", InSpace("glue_edges"), "KUME", Own("unglue_edge"), Effect.SealedSpaces),
        ];

    // The first of the two raises the effect's count, and the second lowers it.
    private static (string, ScriptOperator)[] Pair(
        string name,
        ScriptOperator step,
        string inverseName,
        ScriptOperator inverse,
        Effect? effect = null
    ) => [(name, effect?.On(step, 1) ?? step), (inverseName, effect?.On(inverse, -1) ?? inverse)];

    private static ScriptOperator Own(string name) => OwnOperators.All[name];

    private static ScriptOperator InSpace(string name) => Within(Own(name), inVolume: false);

    private static ScriptOperator InVolume(string name) => Within(Own(name), inVolume: true);

    private static ScriptOperator Within(ScriptOperator step, bool inVolume) =>
        new(step.Parameters.Replace(" [SPACE]", ""), (piece, arguments) =>
        {
            arguments.InVolume = inVolume;
            step.Run(piece, arguments);
        });

    private static ScriptOperator PartEdge(bool keepsMates) => new("EDGE FACE...", (piece, arguments) =>
        {
            var edge = arguments.Edge();
            List<FaceId> faces = [arguments.Face(), .. arguments.Rest(arguments.Face)];
            var keeps = piece
                .Scene.EdgeCycles(edge)
                .All(cycle => faces.Contains(cycle[0].Side.Face) == faces.Contains(cycle[1].Side.Face));
            piece.UnglueEdge(edge, faces);
            if (keeps != keepsMates)
                throw new InvalidInputException(
                    $"those faces would {(keeps ? "keep their mates, as in mehkr1" : "change mates, as in mehkr")}"
                );
        });

    private static void RequireEmpty(Workpiece piece, Arguments arguments)
    {
        if (piece.Scene.Vertices.Any())
            throw new InvalidInputException("the scene is not empty, and a script has just the one");
    }

    private static ScriptOperator Joining(int points) => new("VERTEX VERTEX", (piece, arguments) =>
        {
            var from = arguments.Vertex();
            var to = arguments.Vertex();
            RequirePoints(piece, points, from, to);
            piece.MakeEdge(from, to);
        });

    private static ScriptOperator Leaving(int points) => new("EDGE", (piece, arguments) =>
        {
            var (from, to, _) = arguments.Peek(ahead => ahead.Ends());
            piece.KillEdge(arguments.Edge());
            RequirePoints(piece, points, from, to);
        });

    private static void RequirePoints(Workpiece piece, int points, params VertexId[] ends)
    {
        var found = ends.Count(end => piece.Scene.EdgesAt(end) is []);
        if (found != points)
            throw new InvalidInputException(
                $"without the edge, {points} of its ends must be isolated points, not {found}"
            );
    }

    private static void DigFace(Workpiece piece, Arguments arguments)
    {
        var face = arguments.Face();
        foreach (var side in (Side[])[new(face, true), new(face, false)])
            if (piece.Scene.IsMaterial(side))
                piece.KillVolume(side);
        piece.KillFace(face);
    }

    // What is done to an edge passes on to its ends.
    private static void SetSeam(Workpiece piece, EdgeId edge, bool isSeam)
    {
        if (isSeam)
            piece.MakeSeam(edge);
        else
            piece.KillSeam(edge);
        Ensure(piece, piece.Scene.EndsOf(edge).Start, isSeam);
        Ensure(piece, piece.Scene.EndsOf(edge).End, isSeam);
    }

    private static void Ensure(Workpiece piece, Cell cell, bool isSeam)
    {
        if (isSeam && !piece.Scene.IsSeam(cell))
            piece.MakeSeam(cell);
        if (!isSeam && piece.Scene.IsSeam(cell))
            piece.KillSeam(cell);
    }

    private static void LinkVertices(Workpiece piece, Arguments arguments)
    {
        var (kept, gone) = arguments.Peek(ahead => (Kept: ahead.Vertex(), Gone: ahead.Vertex()));
        Ensure(piece, gone, isSeam: false);
        Own("glue_vertices").Run(piece, arguments);
        Ensure(piece, kept, isSeam: true);
    }

    private static void UnlinkVertex(Workpiece piece, Arguments arguments)
    {
        var vertex = arguments.Peek(ahead =>
        {
            ahead.Text();
            return ahead.Vertex();
        });
        Ensure(piece, vertex, isSeam: false);
        Own("unglue_vertex").Run(piece, arguments);
    }

    private static void LinkEdges(Workpiece piece, Arguments arguments)
    {
        arguments.InVolume = false;
        Ensure(piece, OwnOperators.GlueEdges(piece, arguments), isSeam: true);
    }

    private static void UnlinkEdge(Workpiece piece, Arguments arguments)
    {
        Ensure(piece, arguments.Peek(ahead => ahead.Edge()), isSeam: false);
        Own("unglue_edge").Run(piece, arguments);
    }

    private static void StartAt(Workpiece piece, Arguments arguments)
    {
        var name = arguments.NewName();
        var vertex = arguments.Vertex();
        piece.GlueVertices(vertex, piece.MakeVertex(piece.Scene.PointOf(vertex)));
        Ensure(piece, vertex, isSeam: true);
        arguments.Names.Give(name, vertex);
    }

    private static void CloseFacet(Workpiece piece, Arguments arguments)
    {
        var name = arguments.NewName();
        var loop = arguments.Vertices();
        piece.MakeEdge(loop[^1], loop[0]);
        arguments.Names.Give(name, piece.MakeFace([loop]));
    }

    private static void OpenFacet(Workpiece piece, Arguments arguments)
    {
        var edge = arguments.Edge();
        if (piece.Scene.FacesAround(edge) is not [var face])
        {
            piece.JoinFaces(edge);
            return;
        }

        piece.KillFace(face);
        piece.KillEdge(edge);
    }
}
