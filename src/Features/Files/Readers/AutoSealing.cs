using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.SealedGroups;

namespace FeatureHistory.Features.Files.Readers;

/// <summary>
/// Puts each crowd of overlapping solids in a file into a sealed group, where that leaves the result as it is. The
/// group takes a stretch of members of the innermost group that holds the whole crowd. Stretches that overlap become
/// one.
/// </summary>
internal sealed class AutoSealing(Design design, List<FeatureTree> trees, IReporter reporter)
{
    // For a group: which of its members go together, from the first to the last.
    private readonly Dictionary<int, SortedSet<(int First, int Last)>> stretches = [];
    private readonly NewIds ids = new(design, new HashSet<string>());

    public static DesignTree Of(DesignTree whole, IReporter reporter)
    {
        var design = whole.ToDesign();
        if (Crowding.Find(design, Crowding.Explosive) is not { Count: > 0 } crowds)
            return whole;
        var sealing = new AutoSealing(design, FeatureTree.Flatten(whole.Features), reporter);
        crowds.ForEach(sealing.Note);
        return whole with { Features = sealing.MembersOf(Expression.Root) };
    }

    // Only a run of adds or of cuts can be folded by itself. Any other must start where its group does.
    private static bool IsRun(List<FeatureTree> members) =>
        members.DistinctBy(member => member.Definition.Op).ToList()
            is [{ Definition.Op: BooleanOp.Add or BooleanOp.Cut }];

    private void Note(int[] crowd)
    {
        var paths = Array.ConvertAll(crowd, key =>
            design.Lineage(key).Select(feature => feature.Key).Append(Expression.Root).Reverse().ToArray()
        );
        var depth = 0;
        while (Array.TrueForAll(paths, path => path[depth + 1] == paths[0][depth + 1]))
            depth++;
        var group = paths[0][depth];
        var members = design.Expression.MembersOf(paths[0][depth]).ToList();
        var places = Array.ConvertAll(paths, path => members.IndexOf(path[depth + 1]));
        var known = stretches.GetOrAdd(group, () => []);
        var first = places.Min();
        var last = places.Max();
        do
        {
            if (!IsRun(members[first..(last + 1)].ConvertAll(key => trees[key - 1])))
                first = 0;
        } while (known.RemoveWhere(Absorb) > 0);
        known.Add((first, last));

        bool Absorb((int First, int Last) other)
        {
            if (other.First > last || other.Last < first)
                return false;
            first = Math.Min(first, other.First);
            last = Math.Max(last, other.Last);
            return true;
        }
    }

    private List<FeatureTree> MembersOf(int group)
    {
        List<int> keys = [.. design.Expression.MembersOf(group)];
        var members = keys.ConvertAll(key => trees[key - 1] with { Members = MembersOf(key) });
        foreach (var (first, last) in stretches.GetValueOrDefault(group)?.Reverse() ?? [])
        {
            var inside = members[first..(last + 1)];
            var name = $"'{design[keys[first]].Id}' to '{design[keys[last]].Id}'";
            if (!IsSelfContained(keys[first..(last + 1)], inside))
            {
                reporter.Warn(
                    $"{name} overlap deeply, which may take much memory, but sheets or references keep them from being sealed"
                );
                continue;
            }

            members.RemoveRange(first, inside.Count);
            members.Insert(first, Around(inside));
            reporter.Warn(
                $"{name} overlap so deeply that they are put in the sealed group '{members[first].Definition.Id}';"
                    + " editing one evaluates them all, and --no-seal leaves them open"
            );
        }

        return members;
    }

    private bool IsSelfContained(List<int> keys, List<FeatureTree> inside) =>
        StepwiseFold.CanFold(inside)
        && keys.SelectMany(design.Within)
            .All(feature =>
                feature.Op is not (BooleanOp.Touch or BooleanOp.Split)
                && !design.Dependencies.ReferrersTo(feature.Id).Any()
            )
        && keys.SelectMany(key => Crowding.ShapesOf(design, design[key])).All(shape => shape.IsSolid);

    private FeatureTree Around(List<FeatureTree> inside)
    {
        var group = new Definition(
            ids.Next("sealed"),
            KindCatalog.Named("group"),
            (GroupFields.Sealed, new Value.Flag(true))
        );
        if (!IsRun(inside))
            return new FeatureTree(group, inside);
        var added = inside.ConvertAll(member =>
            member with
            {
                Definition = member.Definition with { Op = BooleanOp.Add },
            }
        );
        return new FeatureTree(group with { Op = inside[0].Definition.Op }, added);
    }
}
