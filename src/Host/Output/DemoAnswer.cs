using System.Text.Json.Nodes;
using FeatureHistory.Projections.Upkeep.Audit;

namespace FeatureHistory.Host.Output;

internal sealed class DemoAnswer((string Command, DesignState State)[] steps, Verified verified, SavedAnswer[] files)
    : Answer
{
    public override JsonObject ToJson() =>
        new VerifiedAnswer(verified)
            .ToJson()
            .With(
                (
                    "steps",
                    ArrayOf(steps.Select(step => StateAnswer.Of(step.State).ToJson().With(("command", step.Command))))
                ),
                ("files", ArrayOf(files.Select(file => file.Path)))
            );

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title("A flanged bracket: built, edited near the start of its history, and seen again as it was");
        terminal.Line();
        terminal.Table(
            ["Command", ">Revision", ">Operators", ">Volume, mm³", "Digest"],
            steps.Select(step =>
                new[]
                {
                    step.Command,
                    $"{step.State.Revision}",
                    $"{step.State.Appended?.Operators:N0}",
                    Terminal.Number(step.State.Part.Model.Result.Volume),
                    step.State.Part.Model.Digest[..8],
                }
            )
        );
        terminal.Line();
        new VerifiedAnswer(verified).WriteTo(terminal);
        terminal.Line();
        foreach (var file in files)
            file.WriteTo(terminal);
        terminal.Line();
        var design = verified.Design;
        terminal.Line(
            $"Go on with: fh show {design}, fh log {design}, fh log {design} --revision {verified.Revision}, fh undo {design}"
        );
    }
}
