using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// Finds the edges that a request names. It looks only at the cells of the smaller primitive of each pair.
/// </summary>
internal sealed class EdgeSelection(Material material, Terrain terrain, BlendRequest request)
{
    private readonly OrderedDictionary<EdgeId, Crease> pieces = [];
    private readonly Dictionary<int, Box> places = [];

    /// <summary>For each pair, a box round all that its faces have in common, even where that is hidden now.</summary>
    public IEnumerable<Box> Places => places.OrderBy(place => place.Key).Select(place => place.Value);

    public List<Run> Find()
    {
        for (var pair = 0; pair < request.Edges.Count; pair++)
            AddNamed(pair);
        if (request.Near.Count > 0)
            KeepNearest();
        if (request.FollowsChains)
            FollowChains();
        return Run.Join(pieces.Values);
    }

    /// <summary>The one sharp crease that goes on smoothly from another's end, asked for as that one was.</summary>
    public static Crease? Continuation(Terrain terrain, Crease crease) =>
        terrain
            .CreasesFrom(crease.End)
            .Where(next => next.Edge != crease.Edge && next.IsSharp && crease.RunsSmoothlyInto(next))
            .MaxBy(next => next.Heading.Dot(crease.Heading))
            is { } found
            ? found with
            {
                Pair = crease.Pair,
                FirstIsLeft = crease.FirstIsLeft,
            }
            : null;

    private void AddNamed(int pair)
    {
        var store = terrain.Store;
        var (one, other) = request.Edges[pair];
        var smaller =
            store.Provenance.CountOf(one.Primitive) <= store.Provenance.CountOf(other.Primitive) ? one : other;
        var found = new List<Crease>();
        foreach (var cell in store.Provenance.CellsOf(smaller.Primitive).Where(cell => cell.Kind == CellKind.Edge))
        {
            var faces = store.FacesAround(cell.Edge);
            if (!faces.Exists(a => Has(one, a) && faces.Exists(b => Has(other, b) && !AreCoplanar(a, b))))
                continue;
            var (from, to) = store.PointsOf(cell.Edge);
            places[pair] = places.GetValueOrDefault(pair, Box.Empty).With(Box.Around(from, to));
            if (terrain.CreaseAt(cell.Edge) is not { } crease)
                continue;
            var firstIsLeft = Has(one, crease.Faces.Left) && Has(other, crease.Faces.Right);
            if (firstIsLeft || (Has(other, crease.Faces.Left) && Has(one, crease.Faces.Right)))
                found.Add(crease with { Pair = pair, FirstIsLeft = firstIsLeft });
        }

        if (found.Count == 0)
            throw new BlendException(pair, "is not on the solid that the features before it make");
        var sharp = Run.Join(found).Where(IsSharp).ToList();
        if (sharp.Count == 0)
            throw new BlendException(pair, "is smooth already: its faces are tangent");
        foreach (var piece in found.Where(piece => sharp.Exists(run => Holds(run, piece))))
            pieces.TryAdd(piece.Edge, piece);

        bool AreCoplanar(FaceId a, FaceId b) => store[a].Plane.Equals(store[b].Plane);
    }

    private static bool IsSharp(Run run) => run.Creases.Any(crease => crease.IsSharp);

    private static bool Holds(Run run, Crease piece) =>
        (run.First.IsBetweenSurfacesOf(piece) || run.First.IsBetweenSurfacesOf(piece.Reversed()))
        && run.Creases.Any(crease => crease.Contains(piece));

    private bool Has(FaceSet set, FaceId face) =>
        Array.Exists(material.OriginsOf(face), origin =>
            origin.Primitive == set.Primitive && set.Contains(origin.Part.Number)
        );

    private void KeepNearest()
    {
        var runs = Run.Join(pieces.Values);
        var kept = request.Near.Select(point => runs.MinBy(run => run.DistanceTo(Double3.Of(point)))!).ToList();
        foreach (var piece in pieces.Values.Where(piece => !kept.Exists(run => Holds(run, piece))).ToList())
            pieces.Remove(piece.Edge);
    }

    private void FollowChains()
    {
        foreach (var run in Run.Join(pieces.Values).Where(run => !run.IsClosed).OrderBy(run => run.First.Pair))
        {
            Follow(run.Last);
            Follow(run.First.Reversed());
        }

        void Follow(Crease from)
        {
            while (Continuation(terrain, from) is { } next && pieces.TryAdd(next.Edge, next))
                from = next;
        }
    }
}
