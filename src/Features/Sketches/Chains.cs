namespace FeatureHistory.Features.Sketches;

/// <summary>A sketch's curves that are no construction lines, joined end to end.</summary>
internal sealed class Chains
{
    /// <summary>Ends that lie no farther apart, in millimetres, are one.</summary>
    private const double Gap = 1e-6;

    private readonly List<Entity> curves;

    // The joint of each curve's start and end, at twice its index and the next; and the ends that meet in each joint.
    private readonly int[] joints;
    private readonly ILookup<int, int> ends;

    public Chains(SolvedSketch sketch)
    {
        curves = [.. sketch.Entities.Where(entity => !entity.IsConstruction && HasExtent(entity))];
        joints = [.. Enumerable.Range(0, 2 * curves.Count)];
        var open = joints
            .Where(end => curves[end / 2].Ends is not null)
            .Select(end => (End: end, At: Xy.Of(PlaceOf(end))));
        var sorted = open.OrderBy(end => end.At.X).ToList();
        foreach (var (i, (end, at)) in sorted.Index())
        {
            for (var j = i - 1; j >= 0 && at.X - sorted[j].At.X <= Gap; j--)
            {
                if (at.DistanceTo(sorted[j].At) <= Gap)
                    joints[end] = joints[sorted[j].End];
            }
        }

        ends = Enumerable.Range(0, joints.Length).ToLookup(end => joints[end]);
    }

    /// <summary>The chains through some entities, or else all.</summary>
    /// <param name="mayBeOpen">If so, a chain has only the entities that are named.</param>
    /// <exception cref="ShapeException">One branches or is open. It names the place.</exception>
    public List<List<FacetedCurve>> Through(IReadOnlyList<string>? ids, Fineness fineness, bool mayBeOpen = false)
    {
        var all = Enumerable.Range(0, curves.Count).ToList();
        var named = ids?.Select(IndexOf).ToList() ?? all;
        var usable = (mayBeOpen ? named : all).ToHashSet();
        var used = new HashSet<int>();
        var chains = new List<List<FacetedCurve>>();
        foreach (var curve in named.Where(used.Add))
        {
            var forwards = Follow(2 * curve + 1);
            var backwards = Follow(2 * curve);
            int[] starts = [.. backwards.Select(end => end ^ 1).Reverse(), 2 * curve, .. forwards];
            chains.Add([.. starts.Select(start => PieceFrom(start, fineness))]);
        }

        return chains.Count > 0 ? chains : throw new ShapeException("there is no curve but construction lines");

        // The ends by which the curves after one are entered.
        List<int> Follow(int end)
        {
            var entered = new List<int>();
            while (curves[end / 2].Ends is not null && Next(end, usable, mayBeOpen) is { } next && used.Add(next / 2))
            {
                entered.Add(next);
                end = next ^ 1;
            }

            return entered;
        }
    }

    private static bool HasExtent(Entity entity) =>
        entity.Kind switch
        {
            EntityKind.Point => false,
            EntityKind.Line => entity.PointAt(0).DistanceTo(entity.PointAt(1)) > Gap,
            _ => true,
        };

    private int IndexOf(string id) =>
        curves.FindIndex(curve => curve.Id == id) is >= 0 and var index
            ? index
            : throw new ShapeException(
                $"there is no curve '{id}' that is not a construction line"
                    + Suggestion.For(id, curves.Select(curve => curve.Id))
            );

    private (Rational X, Rational Y) PlaceOf(int end)
    {
        var curve = curves[end / 2];
        return curve.ExactPoint(end % 2 == 0 ? curve.Ends!.Value.From : curve.Ends!.Value.To);
    }

    private int? Next(int end, HashSet<int> usable, bool mayBeOpen)
    {
        var others = ends[joints[end]].Where(other => other != end && usable.Contains(other / 2)).ToList();
        var place = Xy.Of(PlaceOf(end));
        if (others.Count > 1)
        {
            var names = others.Prepend(end).Select(other => $"'{curves[other / 2].Id}'");
            throw new ShapeException($"the outline branches at {place}, where {string.Join(", ", names)} meet");
        }

        var name = end % 2 == 0 ? "from" : "to";
        if (others.Count == 0 && !mayBeOpen)
            throw new ShapeException(
                $"the outline is open at {place}, where nothing joins '{curves[end / 2].Id}.{name}'"
            );
        return others.Count == 0 ? null : others[0];
    }

    private FacetedCurve PieceFrom(int start, Fineness fineness)
    {
        var piece = FacetedCurve.Of(curves[start / 2], fineness);
        if (piece.Curve.Ends is null)
            return piece;
        var inner = piece.Points.Skip(1).SkipLast(1);
        piece = piece with { Points = [PlaceOf(joints[start & ~1]), .. inner, PlaceOf(joints[start | 1])] };
        return start % 2 == 0 ? piece : piece.Reversed;
    }
}
