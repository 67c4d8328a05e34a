using FeatureHistory.Features.History;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Host.Output;

/// <summary>
/// The lines of <c>log --graph</c>. Each branch has a lane from the first row that concerns it to the last, and a lane
/// that has ended is used again.
/// </summary>
internal static class LogGraph
{
    /// <param name="entries">Oldest first, each after all that it builds on.</param>
    public static List<string> Of(List<TimelineEntry> entries)
    {
        var lastRows = new Dictionary<string, int>();
        foreach (var (row, entry) in entries.Index())
        {
            lastRows[entry.Branch] = row;
            lastRows[JoinedTo(entry)] = row;
        }

        var lanes = new List<string?>();
        var rows = new List<string>();
        foreach (var (row, entry) in entries.Index())
        {
            var other = LaneOf(JoinedTo(entry));
            var own = LaneOf(entry.Branch);
            var goesOn = lastRows[JoinedTo(entry)] > row;
            rows.Add(string.Concat(lanes.Select((branch, lane) => Cell(lane, branch is not null, own, other, goesOn))));
            lanes = lanes.ConvertAll(branch => branch is not null && lastRows[branch] > row ? branch : null);
        }

        var width = rows.Select(row => row.TrimEnd().Length).DefaultIfEmpty().Max();
        return rows.ConvertAll(row => row.TrimEnd().PadRight(width));

        int LaneOf(string branch)
        {
            if (!lanes.Contains(branch) && !lanes.Contains(null))
                lanes.Add(null);
            if (!lanes.Contains(branch))
                lanes[lanes.IndexOf(null)] = branch;
            return lanes.IndexOf(branch);
        }
    }

    private static string JoinedTo(TimelineEntry entry) =>
        entry is { Verb: Verb.Branch or Verb.Merge, Source: { } source } ? source.Branch : entry.Branch;

    // Two characters: the lane, and the gap after it.
    private static string Cell(int lane, bool isUsed, int own, int other, bool otherGoesOn)
    {
        var isBridged = lane >= Math.Min(own, other) && lane < Math.Max(own, other);
        var mark =
            lane == own ? '●'
            : lane == other ? (other < own ? "╰├" : "╯┤")[otherGoesOn ? 1 : 0]
            : isBridged ? (isUsed ? '┼' : '─')
            : isUsed ? '│'
            : ' ';
        return $"{mark}{(isBridged ? '─' : ' ')}";
    }
}
