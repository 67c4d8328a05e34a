using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// Where convex and concave edges meet, the odd one out is blended first, and the others then roll along its blend.
/// </summary>
internal static class Staging
{
    /// <summary>Those of some runs that need not wait for another.</summary>
    public static List<Run> First(List<Run> runs, Terrain terrain)
    {
        var meeting = runs.Where(run => !run.IsClosed)
            .SelectMany(
                run => (Crease[])[run.First, run.Last.Reversed()],
                (run, leaving) => (Run: run, Leaving: leaving)
            )
            .GroupBy(end => end.Leaving.Start)
            .ToList();
        var waiting = new HashSet<Run>();
        var odd = new HashSet<Run>();
        foreach (var ends in meeting.Where(ends => ends.DistinctBy(end => end.Run.IsConvex).Count() > 1))
        {
            var sharp = terrain.CreasesFrom(ends.Key).FindAll(crease => crease.IsSharp);
            var mostAreConvex = 2 * sharp.Count(crease => crease.IsConvex) >= sharp.Count;
            foreach (var (run, _) in ends)
                (run.IsConvex == mostAreConvex ? waiting : odd).Add(run);
        }

        // Like edges that meet go together. An odd one may leave a corner of three, but not a chain.
        var alike = meeting
            .Select(ends => ends.Select(end => end.Run).ToList())
            .Where(all => all.DistinctBy(run => run.IsConvex).Count() == 1)
            .ToList();
        for (var known = 0; known < waiting.Count; )
        {
            known = waiting.Count;
            foreach (var all in alike.Where(all => all.Exists(waiting.Contains)))
                waiting.UnionWith(all.Count == 2 ? all : all.Except(odd));
        }

        return waiting.Count < runs.Count
            ? runs.FindAll(run => !waiting.Contains(run))
            : runs.FindAll(run => !run.IsConvex);
    }

    /// <summary>The boundary within some boxes, once pieces have been cut or added.</summary>
    public static Terrain After(Terrain terrain, List<BlendPiece> pieces, IReadOnlyList<Box> boxes)
    {
        var editor = new Editor();
        var flanks = terrain
            .FacesNear(boxes)
            .ToDictionary(face => Compound.Add(editor, Thin.Face(0, face.Loops)), face => face.Flank);
        var solids = pieces.ToDictionary(piece => Compound.Add(editor, piece.Solid.Shape));
        var store = editor.Store;
        return new Terrain(editor, face =>
        {
            var origins = store[face].Label.Origins.ToArray();
            var old = origins
                .Select(origin => flanks.GetValueOrDefault(origin.Primitive))
                .FirstOrDefault(flank => flank is not null);
            var inFront = PieceIn(store[face].Front);
            var behind = PieceIn(store[face].Back);
            if (inFront is null == behind is null)
                return old;
            if (old is not null)
                return null;
            var airIsInFront = inFront is not null == (inFront ?? behind)!.Cuts;
            var tag = origins
                .Select(origin => solids[origin.Primitive].Solid.Tags[origin.Part.Number])
                .Min(BlendFaces.Order)!;
            return new Flank(store[face].Plane, airIsInFront ? 1 : -1, tag.Surface, Owner: null)
            {
                IsBlend = !tag.IsEnd,
            };
        });

        BlendPiece? PieceIn(RegionId region) =>
            store[region].Label.Origins is [var first, ..] ? solids[first.Primitive] : null;
    }

    /// <summary>
    /// What is left of some runs on a later boundary, and the new edges that bridge the gaps between them.
    /// </summary>
    public static List<Run> Left(List<Run> runs, Terrain terrain)
    {
        var pieces = new OrderedDictionary<EdgeId, Crease>();
        foreach (var old in runs.SelectMany(run => run.Creases))
        foreach (var piece in terrain.CreasesNear([Box.Around(old.From, old.To)]).Where(old.Contains))
            pieces.TryAdd(piece.Edge, Like(old, piece));

        foreach (var run in Run.Join(pieces.Values).Where(run => !run.IsClosed).OrderBy(run => run.First.Pair))
        {
            Bridge(run.Last);
            Bridge(run.First.Reversed());
        }

        return Run.Join(pieces.Values);

        static Crease Like(Crease old, Crease piece) =>
            (piece.Along.Dot(old.Along).Sign > 0 ? piece : piece.Reversed()) with
            {
                Pair = old.Pair,
                FirstIsLeft = old.FirstIsLeft,
            };

        void Bridge(Crease from)
        {
            while (Next(from) is { } next && next.Left.IsBlend != next.Right.IsBlend && pieces.TryAdd(next.Edge, next))
                from = next;
        }

        // A chamfer meets the edges that it has shortened at an angle.
        Crease? Next(Crease from) =>
            EdgeSelection.Continuation(terrain, from)
            ?? (
                terrain
                    .CreasesFrom(from.End)
                    .FindAll(next =>
                        next.Edge != from.Edge && next.IsSharp && next.IsConvex == from.IsConvex && IsBridge(from, next)
                    )
                    is [var only]
                    ? only with
                    {
                        Pair = from.Pair,
                        FirstIsLeft = from.FirstIsLeft,
                    }
                    : null
            );

        static bool IsBridge(Crease from, Crease next) =>
            (next.Left.IsBlend && next.Right.IsOnSurfaceOf(from.Right) && !from.Left.IsBlend)
            || (next.Right.IsBlend && next.Left.IsOnSurfaceOf(from.Left) && !from.Right.IsBlend);
    }
}
