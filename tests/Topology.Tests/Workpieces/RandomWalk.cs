namespace FeatureHistory.Topology.Tests.Workpieces;

/// <summary>
/// Picks operators and their arguments at random, on so few points that cells often coincide. Each move gives the
/// changes of v, e, f and r that it must make.
/// </summary>
internal sealed class RandomWalk(Workpiece piece, Random random)
{
    private static readonly Solid[] PlanarShells =
    [
        Tetrahedron(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1),
        Tetrahedron(1, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1),
        Sheet([0, 0, 0, 1, 1, 0, 0, 0, 1]),
        Sheet([1, 0, 0, 0, 1, 0, 1, 1, 1]),
    ];

    private Scene Scene => piece.Scene;

    public Move[] Moves =>
        [
            new("MakeVertex", () => piece.MakeVertex(Place(), Coin()), (1, 0, 0, 0)),
            new("KillVertex", () => piece.KillVertex(Vertex()), (-1, 0, 0, 0), (-1, 0, 0, -1)),
            new("MakeVertexRing", () => piece.MakeVertexRing(Face(), Place()), (1, 0, 0, 1)),
            new("MakeVertexEdge", () => piece.MakeVertexEdge(Vertex(), Place(), Space()), (1, 1, 0, 0)),
            new(
                "MakeVertexEdgeInFace",
                () => With(Face(), face => piece.MakeVertexEdgeInFace(face, CornerOf(face), Place())),
                (1, 1, 0, 0)
            ),
            new("KillVertexEdge", () => piece.KillVertexEdge(Vertex()), (-1, -1, 0, 0)),
            new(
                "MakeEdge",
                () => With(Vertex(), from => piece.MakeEdge(from, Coin() ? Vertex() : Stroll(from, 2)[^1], Space())),
                (0, 1, 0, 0)
            ),
            new("KillEdge", () => piece.KillEdge(Edge()), (0, -1, 0, 0)),
            new("SplitEdge", () => piece.SplitEdge(Edge(), Place()), (1, 1, 0, 0)),
            new("JoinEdges", () => piece.JoinEdges(Vertex()), (-1, -1, 0, 0)),
            new(
                "SplitFace",
                () => With(Face(), face => piece.SplitFace(face, CornerOf(face), CornerOf(face), Rings(face))),
                (0, 1, 1, 0)
            ),
            new("JoinFaces", () => piece.JoinFaces(Edge()), (0, -1, -1, 0)),
            new(
                "MakeEdgeKillRing",
                () => With(Face(), face => piece.MakeEdgeKillRing(face, CornerOf(face), CornerOf(face))),
                (0, 1, 0, -1)
            ),
            new(
                "KillEdgeMakeRing",
                () => With(Edge(), edge => piece.KillEdgeMakeRing(edge, EndOf(edge))),
                (0, -1, 0, 1)
            ),
            new("MakeFace", () => piece.MakeFace([Circuit()], Space()), (0, 0, 1, 0)),
            new("MakeRingedFace", () => piece.MakeFace([Circuit(), Coin() ? Circuit() : [Vertex()]]), (0, 0, 1, 1)),
            new("KillFace", () => piece.KillFace(Face())),
            new("MakeVolume", () => piece.MakeVolume(new Side(Face(), Coin())), (0, 0, 0, 0)),
            new("KillVolume", () => piece.KillVolume(new Side(Face(), Coin())), (0, 0, 0, 0)),
            new("MakeVertexFaceShell", () => piece.MakeVertexFaceShell(Place()), (1, 0, 1, 0)),
            new("KillVertexFaceShell", () => piece.KillVertexFaceShell(Face()), (-1, 0, -1, 0)),
            new("KillFaceMakeRing", () => piece.KillFaceMakeRing(Face(), Face()), (0, 0, -1, 1)),
            new(
                "MakeFaceKillRing",
                () => With(Face(), face => piece.MakeFaceKillRing(face, Pick(Scene.LoopsOf(face))[0])),
                (0, 0, 1, -1)
            ),
            new("GlueVertices", () => With(Vertex(), kept => piece.GlueVertices(kept, Twin(kept))), (-1, 0, 0, 0)),
            new(
                "UnglueVertex",
                () => With(Vertex(), at => piece.UnglueVertex(at, Coin() ? Face() : Pick(Scene.EdgesAt(at)))),
                (1, 0, 0, 0)
            ),
            new("GlueEdges", () => With(Edge(), kept => piece.GlueEdges(kept, Twin(kept))), (0, -1, 0, 0)),
            new(
                "GlueEdgesThroughMaterial",
                () => With(Edge(), kept => piece.GlueEdges(kept, Twin(kept), true)),
                (0, -1, 0, 0)
            ),
            new(
                "UnglueEdge",
                () => With(Edge(), at => piece.UnglueEdge(at, [.. Scene.FacesAround(at).Where(_ => Coin())])),
                (0, 1, 0, 0)
            ),
            new(
                "Weld",
                () => With(Edge(), kept => piece.Weld(kept, Twin(kept))),
                (0, -1, 0, 0),
                (-1, -1, 0, 0),
                (-2, -1, 0, 0)
            ),
            new("GlueFaces", () =>
                With(Edge(), at => piece.GlueFaces(Pick(Scene.FacesAround(at)), Pick(Scene.FacesAround(at))))
            ),
            new("UnglueFace", () => piece.UnglueFace(Face())),
            new("MakeSeam", () => piece.MakeSeam(Coin() ? Vertex() : Edge()), (0, 0, 0, 0)),
            new("KillSeam", () => piece.KillSeam(Coin() ? Vertex() : Edge()), (0, 0, 0, 0)),
            new("Lift", () => piece.Lift([Coin() ? Face() : Edge()], (0, 0, 1))),
            new("KillShell", () => piece.KillShell(Face())),
            new("ConnectShells", () => piece.AllOrNothing(() => piece.ConnectShells(Shell(), Shell(), Coin()))),
            new("Separate", piece.Separate),
            new("ExtractSolids", () => piece.ExtractSolids()),
        ];

    public T Pick<T>(IEnumerable<T> choices) =>
        choices.ToList() is { Count: > 0 } all ? all[random.Next(all.Count)] : default;

    private static void With<T>(T value, Action<T> act) => act(value);

    private bool Coin() => random.Next(2) == 0;

    private bool? Space() =>
        random.Next(3) switch
        {
            0 => true,
            1 => false,
            _ => null,
        };

    private Point Place() => Point.At(random.Next(2), random.Next(2), random.Next(2));

    private VertexId Vertex() => Pick(Scene.Vertices);

    private EdgeId Edge() => Pick(Scene.Edges);

    private FaceId Face() => Pick(Scene.Faces);

    // Few shells of a walk are planar, so now and then this adds one that is.
    private FaceId Shell()
    {
        if (random.Next(3) > 0)
            return Face();
        piece.Add(Pick(PlanarShells).Shape);
        return Scene.Faces.Last();
    }

    private VertexId EndOf(EdgeId edge) => Coin() ? Scene.EndsOf(edge).Start : Scene.EndsOf(edge).End;

    private VertexId Twin(VertexId vertex) =>
        Pick(Scene.Vertices.Where(other => Scene.PointOf(other).Equals(Scene.PointOf(vertex))));

    private EdgeId Twin(EdgeId edge) =>
        Pick(Scene.Edges.Where(other => other != edge && Points(other).SetEquals(Points(edge))));

    private HashSet<Point> Points(EdgeId edge) =>
        [Scene.PointOf(Scene.EndsOf(edge).Start), Scene.PointOf(Scene.EndsOf(edge).End)];

    private VertexId[] Rings(FaceId face) =>
        [.. Scene.LoopsOf(face).Skip(1).Where(_ => random.Next(3) == 0).Select(ring => ring[0])];

    private Corner CornerOf(FaceId face) =>
        Pick(
            Scene
                .FaceCycles(new Side(face, true))
                .Zip(Scene.LoopsOf(face))
                .SelectMany(loop =>
                    loop.First.Select(half => new Corner(half.From, half.Edge)).DefaultIfEmpty(loop.Second[0])
                )
        );

    // Follows edges, and visits no vertex twice.
    private List<VertexId> Stroll(VertexId from, int edges)
    {
        List<VertexId> path = [from];
        while (path.Count <= edges && Pick(Neighbours(path[^1]).Except(path)) is var next && next != default)
            path.Add(next);
        return path;
    }

    private IEnumerable<VertexId> Neighbours(VertexId vertex) =>
        Scene.EdgesAt(vertex).Select(Scene.EndsOf).Select(ends => ends.Start == vertex ? ends.End : ends.Start);

    private List<VertexId> Circuit() =>
        Enumerable
            .Range(0, 10)
            .Select(_ => Stroll(Vertex(), random.Next(2, 5)))
            .FirstOrDefault(path => path.Count > 2 && Neighbours(path[^1]).Contains(path[0]), []);

    /// <param name="Changes">Those that it may make to v, e, f and r. With none, they depend on its arguments.</param>
    internal sealed record Move(string Name, Action Run, params (int, int, int, int)[] Changes)
    {
        public bool AddsVertices => Changes is [(> 0, _, _, _), ..] || Name is "Lift" or "ConnectShells";
    }
}
