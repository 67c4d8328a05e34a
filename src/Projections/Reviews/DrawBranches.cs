using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Reviews;

/// <summary>
/// The revisions of all branches as a graph, each after those that it builds on. Of a long run in which nothing
/// branches, merges or is tagged, only the ends are given.
/// </summary>
internal sealed record DrawBranches(DesignName Design) : BranchRequest(Design), IRequest<List<BranchNode>>;

/// <param name="Branch">What people call it.</param>
/// <param name="Parent">The link of the node before it.</param>
/// <param name="Skipped">How many revisions lie between the two.</param>
/// <param name="Merged">The link of the node that it merged.</param>
internal sealed record BranchNode(TimelineEntry Entry, string Branch, string? Parent, int Skipped, string? Merged)
{
    public bool IsOnDeletedBranch { get; init; }

    public bool IsHead { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];
}

internal sealed class DrawBranchesHandler(Database database, TimeTravel travel)
    : IRequestHandler<DrawBranches, List<BranchNode>>
{
    private const int NewestShown = 4;

    public async Task<List<BranchNode>> Handle(DrawBranches request, CancellationToken cancellationToken)
    {
        var design = request.Design.Design;
        await travel.TimelineAsync(request.Design, cancellationToken);
        var history = await TagHistory.ReadAsync(database, design, cancellationToken);
        var naming = new Naming(design, history.Events);
        var tags = history.Tags.Values.ToLookup(tag => tag.Link, tag => tag.Name);
        var timelines = new List<Timeline>();
        foreach (var name in await Streams.NamesAsync(database, design, cancellationToken))
            timelines.Add(await travel.TimelineAsync(name, cancellationToken));

        var marked = timelines.SelectMany(LandmarksOf).Concat(tags.Select(tag => tag.Key)).ToHashSet();
        var nodes = new List<BranchNode>();
        foreach (var timeline in timelines)
        {
            var branch = timeline.Stream.Name.Branch;
            var own = OwnOf(timeline);
            var before = timeline.Entries.ElementAtOrDefault(own[0].Revision - 1);
            foreach (var entry in own.Where(entry => marked.Contains(entry.Link)))
            {
                var skipped = entry.Revision - (before?.Revision ?? -1) - 1;
                var node = new BranchNode(entry, naming.LabelOf(branch), before?.Link, skipped, MergedBy(entry))
                {
                    IsOnDeletedBranch = naming.IsDeleted(branch),
                    IsHead = entry.Revision == timeline.Head.Revision,
                    Tags = [.. tags[entry.Link]],
                };
                nodes.Add(node);
                before = entry;
            }
        }

        return InOrder(nodes);
    }

    private static List<TimelineEntry> OwnOf(Timeline timeline) =>
        [.. timeline.Entries.Where(entry => entry.Version > timeline.Stream.Inherited)];

    private static string? MergedBy(TimelineEntry entry) => entry.Verb == Verb.Merge ? entry.Source?.Link : null;

    private static IEnumerable<string> LandmarksOf(Timeline timeline)
    {
        var own = OwnOf(timeline);
        var merges = own.FindAll(entry => MergedBy(entry) is not null);
        var start = timeline.Entries.ElementAtOrDefault(own[0].Revision - 1) ?? own[0];
        TimelineEntry[] shown = [start, own[0], .. merges, .. own.TakeLast(NewestShown)];
        return shown.Select(entry => entry.Link).Concat(merges.Select(merge => MergedBy(merge)!));
    }

    // By time, as far as the clocks of the writers allow.
    private static List<BranchNode> InOrder(List<BranchNode> nodes)
    {
        var waiting = nodes.Select(node => node.Entry.Link).ToHashSet();
        var followers = nodes
            .SelectMany(Sources, (node, link) => (node, link))
            .ToLookup(pair => pair.link, pair => pair.node);
        var ready = new PriorityQueue<BranchNode, DateTimeOffset>(
            nodes.Where(IsReady).Select(node => (node, node.Entry.Time))
        );
        var ordered = new List<BranchNode>();
        while (ready.TryDequeue(out var next, out _))
        {
            ordered.Add(next);
            waiting.Remove(next.Entry.Link);
            foreach (var follower in followers[next.Entry.Link].Where(IsReady))
                ready.Enqueue(follower, follower.Entry.Time);
        }

        return ordered;

        bool IsReady(BranchNode node) => !Sources(node).Any(waiting.Contains);

        static IEnumerable<string> Sources(BranchNode node) =>
            new[] { node.Parent, node.Merged }.OfType<string>().Distinct();
    }
}
