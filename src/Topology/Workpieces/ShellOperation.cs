using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Queries;
using FeatureHistory.Topology.Shapes;
using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>What a vertex, or a piece of a face, has become by the connection of its shell with another.</summary>
/// <param name="IsInner">Whether it is a face inside the other solid, or back to back with one of its faces.</param>
public readonly record struct ShellPiece(Cell Original, Cell Piece, bool IsInner);

/// <summary>
/// Higashi's shell operation (his sections 2.2 and 4). Connecting gives faces new mates where two shells meet, and
/// separating pulls apart what is no longer mated. Two solids so become their union and their intersection, a sheet
/// divides a solid, and sheets become one complex shell, from which the solids that they enclose can be extracted.
/// </summary>
public static class ShellOperation
{
    /// <summary>
    /// The union and the intersection of two shapes, by connecting and separating them. Where solids only touch, they
    /// have no intersection. Of a sheet, the part inside a solid is the intersection. That is null if it is empty.
    /// </summary>
    /// <exception cref="PreconditionException">
    /// As for <see cref="Connect"/>, or both have material and one a sheet too.
    /// </exception>
    public static (Shape Union, Shape? Intersection) Combine(Shape one, Shape other)
    {
        if (HasMaterial(one) && HasMaterial(other) && !(one.IsSolid && other.IsSolid))
            throw new PreconditionException("Combine: if both shapes have material, both must be solids and no more");
        var piece = new Workpiece();
        var connection = piece.Step(() => new ShellConnection(piece, one, other, linksOuterPart: true));
        piece.Separate();

        // All faces of a shell are now in the same place, so one of them tells.
        var places = connection.Faces.DistinctBy(face => face.Id).ToDictionary(face => face.Id, face => face.Place);
        var shells = piece.Store.FindJoinedFaces().ToLookup(shell => places[shell[0]]);
        return (ShapeOf(FacePlace.Outer), shells.Contains(FacePlace.Inner) ? ShapeOf(FacePlace.Inner) : null);

        Shape ShapeOf(FacePlace place) => Placing.Of(piece.Store, [.. shells[place].SelectMany(shell => shell)], []);

        static bool HasMaterial(Shape shape) => Array.Exists(shape.Facets, facet => facet.Encloses);
    }

    /// <summary>
    /// Adds two shapes, each with its faces divided where the other meets it, and connects their shells: two solids by
    /// <c>kvmrh</c> and <c>kehmr</c> along the curves in which they cross, and a solid with the part of a sheet inside
    /// it.
    /// </summary>
    /// <returns>The faces that lie inside the other shape, or back to back with a face of the other solid.</returns>
    /// <exception cref="PreconditionException">
    /// A shape has a wire or a lone point, or one of two solids is no manifold.
    /// </exception>
    public static IReadOnlySet<FaceId> Connect(this Workpiece piece, Shape one, Shape other)
    {
        var connection = piece.Step(() => new ShellConnection(piece, one, other, linksOuterPart: false));
        return connection.Faces.Where(face => face.Place != FacePlace.Outer).Select(face => face.Id).ToHashSet();
    }

    /// <summary>
    /// Does what <see cref="Connect"/> does to two shells that are in the workpiece already, each given by one of its
    /// faces. All their cells are replaced, and their faces must be planar.
    /// </summary>
    /// <param name="linksOuterPart">
    /// Where a sheet meets a solid: whether its outer part is linked to the solid and its inner part comes free.
    /// Otherwise the inner part divides the solid, and the outer part comes free.
    /// </param>
    /// <returns>The vertices, and then the pieces of the faces in the order of their least points.</returns>
    public static IReadOnlyList<ShellPiece> ConnectShells(
        this Workpiece piece,
        FaceId one,
        FaceId other,
        bool linksOuterPart = false
    ) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            List<FaceId>[] shells = [store.FacesJoinedTo(one), store.FacesJoinedTo(other)];
            Require(!shells[0].Contains(other), other, $"is on the same shell as {one}");
            var shapes = Array.ConvertAll(shells, shell => ShapeOfShell(store, shell));
            var vertices = Array.ConvertAll(shells, shell => PointsOfShell(store, shell));
            foreach (var shell in shells)
                piece.KillFaces(shell);

            var connection = new ShellConnection(piece, shapes[0], shapes[1], linksOuterPart);
            store.RequireNothingAdrift();
            var pieces = new List<ShellPiece>();
            foreach (var (shape, points) in vertices.Index())
            {
                var copies = connection.VerticesOf(shape);
                pieces.AddRange(points.Select(old => new ShellPiece(old.Key, copies[old.Value], IsInner: false)));
            }

            foreach (var (id, origin, place) in InOrderOfPlace(store, connection.Faces))
                pieces.Add(new ShellPiece(shells[origin.Primitive][origin.Part.Number], id, place != FacePlace.Outer));
            return pieces;
        });

    /// <summary>
    /// Separates shells without changing any mate: by <c>mehkr1</c> at each edge of solids that has several cycles,
    /// and then by <c>mvkrh</c> at each vertex where only that holds faces together.
    /// </summary>
    public static void Separate(this Workpiece piece) =>
        piece.AllOrNothing(() =>
        {
            var store = piece.Store;
            foreach (var edge in store.AllEdges.ToList())
                piece.SeparateCycles(edge);
            foreach (var vertex in store.AllVertices.ToList())
            {
                // The vertex keeps the face in which it is a ring by itself, or else its first fan.
                var fans = VertexLink.FansOfFaces(store, vertex);
                foreach (var fan in fans.Skip(store[vertex].Ring == default ? 1 : 0))
                    piece.UnglueVertex(vertex, fan[0]);
            }
        });

    /// <summary>
    /// Higashi's solid extraction: fills each closed space that the faces bound, and separates the solids from the
    /// sheets that remain. Returns how many spaces it filled.
    /// </summary>
    public static int ExtractSolids(this Workpiece piece)
    {
        var store = piece.Store;
        var surfaces = new Surfaces(store, store.AllFaces);
        var closed = surfaces
            .Sides.Where(side => !store.IsMaterial(side))
            .GroupBy(surfaces.Of)
            .Where(store.LookInwards)
            .ToList();
        piece.AllOrNothing(() =>
        {
            foreach (var surface in closed)
                piece.MakeVolume(surface.First());
            foreach (var edge in store.AllEdges.ToList())
                while (SheetsOnSolid(store, edge) is [_, ..] sheets)
                    piece.UnglueEdge(edge, sheets);
            foreach (var vertex in store.AllVertices.ToList())
            {
                var fans = VertexLink.FansOfFaces(store, vertex);
                var ofSheets = fans.FindAll(fan => fan.SelectMany(store.FacesAround).All(store.IsSheet));
                if (ofSheets.Count > 0 && ofSheets.Count < fans.Count)
                    piece.UnglueVertex(vertex, [.. ofSheets.Select(fan => (Cell)fan[0])]);
            }
        });
        return closed.Count;
    }

    /// <summary>
    /// Gives each pair of mates an edge of its own, unless some face there has mates on both its sides or on none.
    /// </summary>
    internal static void SeparateCycles(this Workpiece piece, EdgeId edge)
    {
        if (piece.Store.FacesAround(edge).Exists(face => piece.Store.IsSheet(face) || piece.Scene.IsRadial(face)))
            return;
        foreach (var cycle in piece.Scene.EdgeCycles(edge).Skip(1))
            piece.UnglueEdge(edge, [.. cycle.Select(half => half.Side.Face)]);
    }

    private static Shape ShapeOfShell(Store store, List<FaceId> shell)
    {
        foreach (var face in shell)
        {
            var isAroundCavity = store[face].Front == Unplaced.Hollow || store[face].Back == Unplaced.Hollow;
            Require(!isAroundCavity, face, "looks into a cavity, so its shell encloses no material");
        }

        try
        {
            return Placing.Of(store, shell, []);
        }
        catch (ShapeException fault)
        {
            throw new PreconditionException(fault.Message);
        }
    }

    private static Dictionary<VertexId, Point> PointsOfShell(Store store, List<FaceId> shell)
    {
        var cells = shell.SelectMany(face => store.ClosureOf(face)).Distinct();
        var vertices = cells.Where(cell => cell.Kind == CellKind.Vertex).Select(cell => cell.Vertex).ToList();
        foreach (var vertex in vertices)
        foreach (var edge in store.EdgesAt(vertex))
            Require(!store.IsWire(edge), edge, "is a wire, and a shell consists of faces");
        return vertices.ToDictionary(vertex => vertex, vertex => store[vertex].Point);
    }

    // Of the two sides that were peeled from one sheet, the one with its material towards the lesser points is first.
    private static IEnumerable<ConnectedFace> InOrderOfPlace(Store store, IEnumerable<ConnectedFace> faces) =>
        faces
            .OrderBy(face => store.PointsOf(store[face.Id].Outer).Min(Point.ByPlace)!, Point.ByPlace)
            .ThenBy(face => store.IsMaterial(new Side(face.Id, IsFront: true)));

    // The first run of sheets that follows a face of a solid around an edge.
    private static List<FaceId> SheetsOnSolid(Store store, EdgeId edge)
    {
        var faces = store.FacesAround(edge);
        var twiceAround = faces.Concat(faces);
        var fromSolid = twiceAround.SkipWhile(store.IsSheet);
        return [.. fromSolid.SkipWhile(face => !store.IsSheet(face)).TakeWhile(store.IsSheet)];
    }
}
