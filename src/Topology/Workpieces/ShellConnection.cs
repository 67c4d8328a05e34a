using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Queries;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Workpieces.Operators;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>Where a piece of one shell's face lies as to the other shell.</summary>
internal enum FacePlace
{
    Outer,

    /// <summary>In the other's material.</summary>
    Inner,

    /// <summary>
    /// Back to back with a face of the other solid, so in neither their union nor their intersection.
    /// </summary>
    Dangling,
}

/// <summary>A face that a connection made.</summary>
/// <param name="Origin">The shape that it is from, 0 or 1, and the face of that shape.</param>
internal readonly record struct ConnectedFace(FaceId Id, Origin Origin, FacePlace Place);

/// <summary>
/// Higashi's connection of two shells, in the three patterns of his Figure 2. Merging the two in a model of their own
/// is his geometric routine: it divides each one's faces where the other meets them. The divided faces are copied into
/// the workpiece and linked so that separating them, which changes no mate, gives the new shells. It runs within one
/// step.
/// </summary>
internal sealed class ShellConnection
{
    private readonly Workpiece piece;
    private readonly Shape[] shapes;
    private readonly Store met;

    // For each set of faces that was copied by itself: the copy of each of its cells.
    private readonly List<OrderedDictionary<Cell, Cell>> parts = [];
    private readonly List<ConnectedFace> faces = [];

    /// <param name="linksOuterPart">
    /// Where a sheet meets a solid: whether its outer part is linked to it, or its inner.
    /// </param>
    public ShellConnection(Workpiece piece, Shape one, Shape other, bool linksOuterPart)
    {
        if (!one.HasOnlyFaces || !other.HasOnlyFaces)
            throw new PreconditionException("a shell consists of faces, with no wire or lone point");
        this.piece = piece;
        shapes = [one, other];
        met = Compound.Merged(shapes);
        if (one.IsSolid && other.IsSolid)
            ConnectSolids();
        else
            ConnectOpenShells(linksOuterPart);
    }

    /// <summary>A face that stands for coinciding sheets of both shapes comes once for each.</summary>
    public IReadOnlyList<ConnectedFace> Faces => faces;

    /// <summary>What became of the vertices of shape 0 or 1, by their points.</summary>
    public Dictionary<Point, VertexId> VerticesOf(int shape)
    {
        var own = faces.Where(face => face.Origin.Primitive == shape);
        return own.SelectMany(face => piece.Store.ClosureOf(face.Id))
            .Where(cell => cell.Kind == CellKind.Vertex)
            .DistinctBy(cell => piece.Store[cell.Vertex].Point)
            .ToDictionary(cell => piece.Store[cell.Vertex].Point, cell => cell.Vertex);
    }

    // Wherever a solid's surface passes from one place to another, the other's does too. Exchanging the mates there
    // links outer faces with outer ones, inner with inner, and dangling with dangling.
    private void ConnectSolids()
    {
        var crossings = met.AllEdges.Where(IsCrossing).ToList();
        var ends = crossings.SelectMany(edge => (VertexId[])[met[edge].Start, met[edge].End]).Distinct().ToList();
        var first = CopySolid(0);
        var second = CopySolid(1);
        OpenCavitiesAt(crossings.SelectMany(edge => (EdgeId[])[first[edge].Edge, second[edge].Edge]));
        foreach (var vertex in ends)
            piece.GlueVertices(first[vertex].Vertex, second[vertex].Vertex);
        foreach (var edge in crossings)
            piece.GlueEdgesUnchecked(first[edge].Edge, second[edge].Edge, throughMaterial: false);

        // At a saddle, where several curves cross, the connected faces may fit in no space. They are parted at once.
        foreach (var vertex in ends.Select(end => first[end].Vertex))
            if (!VertexLink.IsPlanar(piece.Store, vertex))
                piece.Store.EdgesAt(vertex).ToList().ForEach(piece.SeparateCycles);
    }

    private OrderedDictionary<Cell, Cell> CopySolid(int shape)
    {
        var copies = Copying.Copy(piece, met, cell => IsOf(shape, cell));
        foreach (var face in met.AllFaces.Where(face => IsOf(shape, face)))
        {
            var origin = new Origin(shape, met[face].Label.PartOf(shape)!.Value);
            faces.Add(new ConnectedFace(copies[face].Face, origin, PlaceOnSolid(face, shape)));
        }

        return copies;
    }

    private bool IsCrossing(EdgeId edge) => ChangesPlaceAt(edge, shape: 0) & ChangesPlaceAt(edge, shape: 1);

    private bool ChangesPlaceAt(EdgeId edge, int shape)
    {
        var own = met.FacesAround(edge).FindAll(face => IsOf(shape, face));
        if (own.Count > 2)
            throw new PreconditionException($"a solid is not a manifold at {met.PointsOf(edge).Start}");
        return own is [var one, var other] && PlaceOnSolid(one, shape) != PlaceOnSolid(other, shape);
    }

    // Of two faces that coincide and look the same way, the first solid's goes to the union.
    private FacePlace PlaceOnSolid(FaceId face, int shape)
    {
        var isShared = met[face].Label.Origins.Length == 2;
        var isBuried = met.IsMaterial(new Side(face, true)) && met.IsMaterial(new Side(face, false));
        if (isBuried)
            return isShared ? FacePlace.Dangling : FacePlace.Inner;
        return isShared && shape == 1 ? FacePlace.Inner : FacePlace.Outer;
    }

    // A cavity whose wall is linked with another shell may not stay one, and only like spaces can be glued.
    private void OpenCavitiesAt(IEnumerable<EdgeId> edges)
    {
        var store = piece.Store;
        if (store[Unplaced.Hollow].Sides.Count == 0)
            return;
        var surfaces = new Surfaces(store, store.AllFaces);
        var linked = edges.SelectMany(store.FacesAround).Select(surfaces.PieceOf).ToHashSet();
        var walls = store[Unplaced.Hollow].Sides.Where(side => linked.Contains(surfaces.PieceOf(side.Face)));
        piece.Run(new Refill([.. walls], [], Unplaced.Hollow, RegionId.Outside));
    }

    // Sheets are linked with each other in the order in which they lie around each edge. Where there is material, the
    // part of a sheet that is not linked with it gets edges of its own, and hangs on the rest by its vertices alone.
    private void ConnectOpenShells(bool linksOuterPart)
    {
        var volumes = met.AllRegions.Where(region => met[region].Shape.IsVolume).ToList();
        if (linksOuterPart)
        {
            CopyPart(met.AllFaces.Where(face => !IsInner(face)), volumes);
            CopyPart(met.AllFaces.Where(IsInner), []);
        }
        else
        {
            // A face between two volumes is copied for each, which peels its two sides apart.
            foreach (var volume in volumes)
                CopyPart(met[volume].Sides.Select(side => side.Face), [volume]);
            CopyPart(met.AllFaces.Where(met.IsSheet), []);
        }

        foreach (var vertex in met.AllVertices)
            GlueCopiesOf(vertex);
    }

    private void CopyPart(IEnumerable<FaceId> own, List<RegionId> volumes)
    {
        var cells = own.SelectMany(face => met.ClosureOf(face)).Concat(volumes.Select(volume => (Cell)volume));
        var copies = Copying.Copy(piece, met, cells.ToHashSet().Contains);
        parts.Add(copies);
        foreach (var (cell, copy) in copies.Where(pair => pair.Key.Kind == CellKind.Face))
        {
            var origins = met[cell.Face].Label.Origins;
            if (piece.Store.IsSheet(copy.Face) && FacesAgainstItsPlane(origins[0], met[cell.Face].Plane))
                piece.Run(new Reversal(copy));
            foreach (var origin in origins)
                faces.Add(new ConnectedFace(copy.Face, origin, IsInner(cell.Face) ? FacePlace.Inner : FacePlace.Outer));
        }
    }

    private void GlueCopiesOf(VertexId vertex)
    {
        var copies = parts.Where(part => part.ContainsKey(vertex)).Select(part => part[vertex].Vertex).ToList();
        foreach (var copy in copies.Skip(1))
        {
            // No vertex can be a ring by itself in two faces.
            if (piece.Store[copies[0]].Ring == default || piece.Store[copy].Ring == default)
                piece.GlueVertices(copies[0], copy);
        }
    }

    private bool FacesAgainstItsPlane(Origin origin, Plane plane)
    {
        var shape = shapes[origin.Primitive];
        var facet = shape.Facets.Where(
            (facet, i) => facet.Number == origin.Part.Number && shape.Planes[i].Equals(plane)
        );
        return shape.NormalOf(facet.First()).Dot(plane.Normal).Sign < 0;
    }

    private bool IsInner(FaceId face) => LiesWithin(0, face) || LiesWithin(1, face);

    private bool LiesWithin(int shape, FaceId face) =>
        !IsOf(shape, face) && IsOf(shape, met[face].Front) && IsOf(shape, met[face].Back);

    private bool IsOf(int shape, Cell cell) => met.LabelOf(cell).PartOf(shape) is not null;
}
