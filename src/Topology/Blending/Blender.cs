using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// Makes a blend. The named edges are joined into runs between true surfaces, each run gets a course, and courses that
/// share sections make a chain. A closed tool round each chain is flooded from the edge, which gives just the space
/// that changes. It reads the material only near the edges.
/// </summary>
internal sealed class Blender(BlendRequest request, Terrain terrain, List<Run> runs)
{
    // A later stage may read this many sizes of the blend around its edges.
    private const double StageReach = 20;

    public static BlendedEdges Named(Material material, BlendRequest request)
    {
        var terrain = Terrain.Of(material, request.Identify);
        var selection = new EdgeSelection(material, terrain, request);
        var runs = selection.Find();
        return new Blender(request, terrain, runs).Build([], [.. selection.Places]);
    }

    public static BlendedEdges Copies(
        Material original,
        BlendRequest request,
        IReadOnlyList<AffineMap> maps,
        Terrain terrain
    )
    {
        var size = request.Size.ToDouble();
        var originals = new EdgeSelection(original, Terrain.Of(original, request.Identify), request).Find();
        var pieces = new OrderedDictionary<EdgeId, Crease>();
        var warnings = new List<BlendWarning>();
        var places = new List<Box>();
        foreach (var (copy, map) in maps.Index())
        {
            var first = copy * request.Edges.Count;
            places.Add(Box.Around([.. originals.SelectMany(run => run.Corners).Select(map.Apply)]).Grown(size));
            foreach (var run in originals)
            {
                var found = EdgeCopies.Of(run, map, terrain, size).ToList();
                if (found.Count == 0)
                    warnings.Add(
                        new BlendWarning(
                            first + run.First.Pair,
                            $"finds no edge at {map.Apply(run.First.From).InBrief}"
                        )
                    );
                found.ForEach(piece => pieces.TryAdd(piece.Edge, piece with { Pair = first + piece.Pair }));
            }
        }

        return new Blender(request, terrain, Run.Join(pieces.Values)).Build(warnings, places);
    }

    private BlendedEdges Build(List<BlendWarning> warnings, List<Box> reach)
    {
        List<List<BlendPiece>> stages;
        try
        {
            stages = Stages(request, warnings, reach, onlyChecks: false);
        }
        catch (NoRoomException fault)
        {
            var hint = LargestSize.Below(request.Size, Fits) is { } largest
                ? FormattableString.Invariant(
                    $"; the largest {(request.IsChamfer ? "distance" : "radius")} that fits is {largest.ToDouble()}"
                )
                : "";
            throw new BlendException(fault.Pair, fault.Message + hint);
        }

        var change = BlendFaces.Join(stages, warnings);
        var cuts = stages.SelectMany(pieces => pieces).Select(piece => piece.Cuts).Distinct().ToList();
        var op = cuts is [var only] ? (only ? BooleanOp.Cut : BooleanOp.Add) : BooleanOp.Xor;
        var widest = reach.Distinct().Where(box => !reach.Exists(other => other != box && other.Contains(box)));
        return new BlendedEdges(change, op, [.. warnings.Distinct()], [.. widest.Select(Vicinity.Of)]);
    }

    private bool Fits(Rational size)
    {
        try
        {
            Stages(request.Resized(size), [], [], onlyChecks: true);
            return true;
        }
        catch (Exception fault) when (fault is NoRoomException or BlendException)
        {
            return false;
        }
    }

    /// <param name="onlyChecks">Whether the last stage's pieces are not needed.</param>
    private List<List<BlendPiece>> Stages(
        BlendRequest sized,
        List<BlendWarning> warnings,
        List<Box> reach,
        bool onlyChecks
    )
    {
        var stages = new List<List<BlendPiece>>();
        var boundary = terrain;
        for (var left = runs; left.Count > 0; )
        {
            var now = Staging.First(left, boundary);
            var later = left.Except(now).ToList();
            var courses = now.ConvertAll(run => Course.Of(run, sized, boundary));
            var junctions = Junction.Of(courses, boundary);
            var chains = BlendChain.Of(courses, junctions);
            chains.ForEach(chain => Room.Require(chain, boundary));
            if (onlyChecks && later.Count == 0)
                break;

            var cutting = new Cutting(boundary, warnings, reach);
            var chainOf = chains.SelectMany(chain => chain.Courses, (chain, course) => (course, chain)).ToDictionary();
            var corners = junctions.Select(junction => cutting.InCorner(junction, course => chainOf[course]));
            stages.Add([.. chains.SelectMany(cutting.Along), .. corners.OfType<BlendPiece>()]);
            WarnOfSharpCorners(junctions, warnings);
            if (later.Count == 0)
                break;

            var margin = StageReach * (sized.Size + (sized.SecondDistance ?? 0)).ToDouble();
            boundary = Staging.After(
                boundary,
                stages[^1],
                [.. left.Select(run => Box.Around(run.Corners).Grown(margin))]
            );
            left = Staging.Left(later, boundary);
        }

        return stages;
    }

    private void WarnOfSharpCorners(List<Junction> junctions, List<BlendWarning> warnings)
    {
        if (!request.HasRoundCorners)
            return;
        foreach (var junction in junctions.Where(junction => junction is { Kind: JunctionKind.Free, Ends.Length: > 2 }))
            warnings.Add(
                new BlendWarning(
                    junction.Ends[0].Leaving.Pair,
                    $"is mitred at {junction.Place.InBrief}, since a round corner needs just three faces, flat ones for a chamfer"
                )
            );
    }
}
