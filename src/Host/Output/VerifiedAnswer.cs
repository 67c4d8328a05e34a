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
                ("headRevision", verified.Vouched)
            );

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title($"{verified.Design} is sound up to revision {verified.Revision}");
        terminal.Facts(
            ("Replayed", $"{Count(verified.Operators, "operator")}, forwards and then inverted back to nothing"),
            ("Checked", $"every digest and link, and the whole structure at {Count(verified.Validations, "revision")}"),
            ("Digest", $"{verified.Digest}, as when its features are merged afresh"),
            ("Link", verified.Link)
        );
        if (verified.Vouched is { } revision)
            terminal.Line($"The head that you gave is the link of revision {revision}.");
    }
}
