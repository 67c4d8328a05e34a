using System.Text.Json.Nodes;
using FeatureHistory.Features.Inspection;

namespace FeatureHistory.Host.Output;

internal sealed class ContactsAnswer(DesignState state, Feature feature) : Answer
{
    private readonly List<Interaction> interactions = Interaction.AllOf(state.Part, feature);

    public override JsonObject ToJson() =>
        Heading(state.Name, state.Revision)
            .With(
                ("id", feature.Id),
                (
                    "contacts",
                    ArrayOf(
                        interactions.Select(other => new JsonObject
                        {
                            ["id"] = other.Other.Id,
                            ["how"] = ArrayOf(other.How),
                        })
                    )
                )
            );

    public override void WriteTo(Terminal terminal)
    {
        if (interactions.Count == 0)
            terminal.Line($"No other feature meets or uses '{feature.Id}'.");
        else
            terminal.Table(
                ["Feature", "How"],
                interactions.Select(other => new[] { other.Other.Id, string.Join(", ", other.How) })
            );
    }
}
