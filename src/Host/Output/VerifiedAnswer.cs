using System.Text.Json.Nodes;
using FeatureHistory.Projections.Upkeep.Audit;

namespace FeatureHistory.Host.Output;

internal sealed class VerifiedAnswer(Verified verified) : Answer
{
    public override JsonObject ToJson() =>
        Heading(verified.Design)
            .With(
                ("revision", verified.Revision),
                ("verified", true),
                ("operators", verified.Operators),
                ("digest", verified.Digest),
                ("link", verified.Link),
                ("head", verified.Head),
                (
                    "takenFromLog",
                    verified.TakenFromLog.Count == 0
                        ? null
                        : new JsonArray([.. verified.TakenFromLog.Select(id => (JsonNode)id)])
                ),
                ("headRevision", verified.Vouched)
            );

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title($"{verified.Design} is sound up to revision {verified.Revision}");
        terminal.Facts(
            ("Replayed", $"{Count(verified.Operators, "operator")}, forwards and then inverted back to nothing"),
            ("Checked", $"every digest and link, and the whole structure at {Count(verified.Validations, "revision")}"),
            ("Compared", $"{verified.StoredCopies:N0} of its stored snapshots and overviews with the replay"),
            ("Digest", $"{verified.Digest}, as when its features are merged afresh"),
            ("Link", verified.Link)
        );
        if (verified.TakenFromLog.Count > 0)
            terminal.Line(
                $"Made by an older method, and so taken as the log has them: {string.Join(", ", verified.TakenFromLog)}"
            );

        // On a line of its own, so that it can be copied whole.
        if (verified.Head is { } head)
        {
            terminal.Line("Keep this head elsewhere. It vouches for all branches and tags:");
            terminal.Line(head);
        }

        if (verified.Vouched is { } revision)
            terminal.Line($"The head that you gave vouches for this branch up to revision {revision}.");
    }
}
