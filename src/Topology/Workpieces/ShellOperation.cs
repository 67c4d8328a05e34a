using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Queries;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>Higashi's shell operation (his sections 2.2 and 4), which re-pairs faces where shells meet and then pulls them apart.</summary>
public static class ShellOperation
{
    /// <summary>
    /// The union and the intersection of two solids, by <see cref="Connect"/> and <see cref="Separate"/>. The
    /// intersection is null if it is empty.
    /// </summary>
    public static (Shape Union, Shape? Intersection) Combine(Shape one, Shape other)
    {
        var piece = new Workpiece { AllowsCrossing = true };
        var inner = piece.Connect(one, other);
        piece.Separate();

        // Each shell now lies wholly outside the solid that it was not part of, or wholly inside, so one face tells.
        var faces = piece
            .Scene.FindShells()
            .SelectMany(shell => shell.Select(side => (side.Face, IsInner: inner.Contains(shell[0].Face))))
            .ToLookup(face => face.IsInner, face => face.Face);
        return (
            Placing.Of(piece.Store, [.. faces[false]], []),
            faces[true].Any() ? Placing.Of(piece.Store, [.. faces[true]], []) : null
        );
    }

    /// <summary>
    /// Adds two solids, each with its faces divided where the other meets it, and connects their shells along the
    /// curves in which they cross: by <c>kvmrh</c> at each vertex and <c>kehmr</c> at each edge.
    /// </summary>
    /// <returns>The faces that lie inside the other solid.</returns>
    /// <exception cref="PreconditionException">
    /// They are not manifold solids, or they share a face, or the curves cross each other at a vertex in a way that only
    /// <see cref="Combine"/> passes through.
    /// </exception>
    public static IReadOnlySet<FaceId> Connect(this Workpiece piece, Shape one, Shape other)
    {
        if (
            ((Shape[])[one, other]).Any(shape =>
                shape.Facets.Length == 0 || !Array.TrueForAll(shape.Facets, facet => facet.Encloses)
            )
        )
            throw new PreconditionException("Connect: both shapes must be solids, with no sheet or inner face");
        var met = Compound.Merged([one, other]);
        foreach (var face in met.AllFaces.Where(face => met[face].Label.Origins.Length == 2))
            throw new PreconditionException(
                $"Connect: the solids share a face at {met.PointsOf(met[face].Outer)[0]}; only merging joins those"
            );

        var crossings = met.AllEdges.Where(Crosses).ToList();
        var inner = new HashSet<FaceId>();
        piece.AllOrNothing(() =>
        {
            var (first, second) = piece.Step(() => (Copying.Copy(piece, met, 0), Copying.Copy(piece, met, 1)));
            foreach (
                var vertex in crossings.SelectMany(edge => (VertexId[])[met[edge].Start, met[edge].End]).Distinct()
            )
                piece.GlueVertices(first[vertex].Vertex, second[vertex].Vertex);
            foreach (var edge in crossings)
                piece.GlueEdges(first[edge].Edge, second[edge].Edge);
            inner.UnionWith(
                met.AllFaces.Where(IsInner)
                    .Select(face => (first.TryGetValue(face, out var copy) ? copy : second[face]).Face)
            );
        });
        return inner;

        bool IsInner(FaceId face) => !met[met[face].Front].Label.IsEmpty && !met[met[face].Back].Label.IsEmpty;

        bool Crosses(EdgeId edge)
        {
            var faces = met.CoedgesAround(edge).ToList().ConvertAll(met.FaceOf);
            if (faces.CountBy(face => met[face].Label.Origins[0].Primitive).Any(count => count.Value > 2))
                throw new PreconditionException($"Connect: a solid is not a manifold at {met.PointsOf(edge).Start}");
            return faces.DistinctBy(face => (met[face].Label.Origins[0].Primitive, IsInner(face))).Count() == 4;
        }
    }

    /// <summary>
    /// Separates the shells of solids without changing any mate: by <c>mehkr1</c> at each edge with several cycles,
    /// and then by <c>mvkrh</c> at each vertex where only that holds them together.
    /// </summary>
    public static void Separate(this Workpiece piece) =>
        piece.AllOrNothing(() =>
        {
            var store = piece.Store;
            foreach (var edge in store.AllEdges.ToList())
            {
                if (piece.Scene.FacesAround(edge).Any(face => store.IsSheet(face) || piece.Scene.IsRadial(face)))
                    continue;
                foreach (var cycle in piece.Scene.EdgeCycles(edge).Skip(1))
                    piece.UnglueEdge(edge, [.. cycle.Select(half => half.Side.Face)]);
            }

            foreach (var vertex in store.AllVertices.ToList())
            {
                var fans = VertexLink.Fans(store, vertex).FindAll(fan => store[fan[0]].FirstCoedge != default);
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
        var surfaces = new Surfaces(piece.Store, piece.Store.AllFaces);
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
                var fans = VertexLink
                    .Fans(store, vertex)
                    .Where(fan => store[fan[0]].FirstCoedge != default)
                    .ToLookup(fan => fan.SelectMany(piece.Scene.FacesAround).All(store.IsSheet), fan => (Cell)fan[0]);
                if (fans[true].Any() && fans[false].Any())
                    piece.UnglueVertex(vertex, [.. fans[true]]);
            }
        });
        return closed.Count;
    }

    // The first run of sheets that follows a face of a solid around an edge.
    private static List<FaceId> SheetsOnSolid(Store store, EdgeId edge)
    {
        var faces = store.CoedgesAround(edge).ToList().ConvertAll(store.FaceOf);
        return
        [
            .. faces
                .Concat(faces)
                .SkipWhile(store.IsSheet)
                .SkipWhile(face => !store.IsSheet(face))
                .TakeWhile(store.IsSheet),
        ];
    }
}
