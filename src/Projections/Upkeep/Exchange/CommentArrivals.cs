using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Reviews;

namespace FeatureHistory.Projections.Upkeep.Exchange;

/// <summary>Chooses the comments, replies and resolutions that a database takes from another: all that it lacks.</summary>
internal static class CommentArrivals
{
    /// <param name="sent">In the order in which the sender stored them.</param>
    public static List<CommentEvent> Among(
        IEnumerable<CommentEvent> sent,
        TagHistory history,
        ArrivalCheck revisions,
        DateTimeOffset now
    )
    {
        var known = history.Events.OfType<CommentEvent>().DistinctBy(said => said.Id).ToDictionary(said => said.Id);
        var fresh = new List<CommentEvent>();
        foreach (var said in sent.Select(said => said with { Chain = null }))
        {
            CommentRules.Require(said);
            if (known.TryGetValue(said.Id, out var held))
            {
                if (held with { Chain = null } != said)
                    throw new ConflictException($"the comment {said.Id} is not the same on the two sides");
                continue;
            }

            if (FaultOf(said) is { } fault)
                throw new InvalidInputException($"the comment {said.Id} {fault}");
            known[said.Id] = said;
            fresh.Add(said);
        }

        return fresh;

        string? FaultOf(CommentEvent said) =>
            said switch
            {
                _ when said.Time > now + ArrivalCheck.MostAhead => "has a time in the future",
                CommentMade { At: var at } when revisions.Find(at.Revision, at.Link)?.Is(at) != true =>
                    "is on a revision that is not here",
                CommentSequel sequel when known.GetValueOrDefault(sequel.Comment) is not CommentMade =>
                    "follows one that is not here",
                _ => null,
            };
    }
}
