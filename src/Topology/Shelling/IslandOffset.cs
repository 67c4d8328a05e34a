using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Shelling;

/// <summary>Offsets a solid with many islands, one <see cref="Island"/> at a time.</summary>
/// <remarks>
/// The core is offset by itself, and then with each island. If an island only adds rings and facets to the core's
/// offset, and its faces keep clear of the other islands' on their way, those additions together are the answer. An
/// island that does more joins the core, and two that reach each other become one. All of that is decided from the
/// solid alone, so what is remembered changes only the time.
/// </remarks>
internal sealed class IslandOffset(Shape solid, OffsetRequest request, OffsetMemory memory)
{
    private const int FewestIslands = 4;

    // The core is offset once for each island. All of those may merge so many times the facets of the solid.
    private const int MostRepetition = 6;

    private const int MostRounds = 4;

    // In the greatest distance. A face of the core goes less far past its ring, or else meets a face of the island.
    private const double Margin = 1.25;

    /// <summary>Null if the solid has to be offset as a whole.</summary>
    public TaggedSolid<(int Face, TrueSurface Surface)>? TrySolid()
    {
        memory.Renew();
        var hasOwnNumbers = solid.Facets.Index().All(facet => facet.Item.Number == facet.Index);
        if (!hasOwnNumbers || solid.Facets.Sum(facet => facet.Loops.Length - 1) < FewestIslands)
            return null;
        var margin = Margin * solid.Facets.Max(facet => request.DistanceOf(facet.Number).ToDouble());
        var islands = new IslandLayout(solid, margin);
        for (var round = 0; round < MostRounds && AreWorthDividing(islands, islands.Core.Count); round++)
        {
            if (islands.FindPierced() is [_, ..] pierced)
            {
                islands.Absorb(pierced);
                continue;
            }

            var core = Select(islands.Core, islands);
            var pieces = islands.All.ConvertAll(island => Select(islands.CoreWith(island), islands));
            var byFacets = request.GoesByFacets(solid, () => pieces.TrueForAll(one => one.Piece.CanMoveFacets));
            var (offset, work) = core.Piece.Offset(byFacets);
            if (offset is null || !AreWorthDividing(islands, work))
                return null;
            var additions = pieces.ConvertAll(one => one.Piece.AdditionTo(offset, byFacets));
            if (additions.Contains(null))
                islands.Absorb([.. islands.All.Where((_, i) => additions[i] is null)]);
            else if (!islands.JoinOverlapping([.. islands.All.Select(ReachOf)]))
                return Assemble(offset, core.Faces, additions.Zip(pieces, (added, one) => (added!, one.Faces)));

            Box ReachOf(Island island, int i) => island.Bounds.Grown(margin).With(additions[i]!.Reach);
        }

        return null;
    }

    private static TaggedSolid<(int Face, TrueSurface Surface)> Assemble(
        TaggedSolid<(int Face, TrueSurface Surface)> core,
        IList<int> coreFaces,
        IEnumerable<(Addition Added, IList<int> Faces)> islands
    )
    {
        var shared = core.Shape.Points.Length;
        var points = core.Shape.Points.ToList();
        var tags = core.Tags.Select(tag => (coreFaces[tag.Face], tag.Surface)).ToList();
        var hosts = Array.ConvertAll(core.Shape.Facets, facet => facet.Loops.ToList());
        var added = new List<IndexedFacet>();
        foreach (var (island, faces) in islands)
        {
            var shift = points.Count - shared;
            foreach (var (host, ring) in island.Rings)
                hosts[host].Add(Shifted(ring, shift));
            foreach (var facet in island.Facets)
            {
                var (face, surface) = island.Tags[facet.Number];
                added.Add(new IndexedFacet(tags.Count, Array.ConvertAll(facet.Loops, loop => Shifted(loop, shift))));
                tags.Add((faces[face], surface));
            }

            points.AddRange(island.Points);
        }

        var facets = core.Shape.Facets.Select((facet, i) => new IndexedFacet(facet.Number, [.. hosts[i]]));
        return new(new Shape([.. points], [.. facets, .. added]), tags);

        int[] Shifted(int[] loop, int shift) => Array.ConvertAll(loop, at => at < shared ? at : at + shift);
    }

    private bool AreWorthDividing(IslandLayout islands, int coreFacets) =>
        islands.All.Count >= FewestIslands
        && (long)islands.All.Count * coreFacets <= MostRepetition * solid.Facets.Length;

    // With the solid's number for each of the piece's.
    private (OffsetPiece Piece, IList<int> Faces) Select(SortedList<int, IndexedFacet> facets, IslandLayout islands)
    {
        var own = new FacetMove[facets.Count];
        var numbered = new IndexedFacet[facets.Count];
        for (var i = 0; i < own.Length; i++)
        {
            var face = facets.Keys[i];
            own[i] = new FacetMove(request.DistanceOf(face), request.SurfaceOf(face), islands.Core.ContainsKey(face));
            numbered[i] = facets.Values[i] with { Number = i };
        }

        return (memory.Recall(new OffsetPiece(solid.Selected(numbered), own, request)), facets.Keys);
    }
}
