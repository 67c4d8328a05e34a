using System.Text.Json.Nodes;
using FeatureHistory.Features.Values;
using FeatureHistory.Projections.Projected.Overviews;

namespace FeatureHistory.Host.Output;

/// <summary>One feature in full, with the values of its formulas.</summary>
internal sealed class FeatureAnswer(DesignState state, Feature feature) : Answer
{
    private readonly FeatureRow row = FeatureRow.Of(state.Part.Design, feature);
    private readonly Value.Map given = feature.Definition.ToValue();
    private readonly Value.Map resolved = state.Part.Design.Resolve(feature).ToValue();

    private IEnumerable<string> Users =>
        state.Part.Design.Dependencies.ReferrersTo(feature.Id).Order().Select(key => state.Part.Design[key].Id);

    private IEnumerable<string> Members =>
        state.Part.Design.Expression.MembersOf(feature.Key).Select(key => state.Part.Design[key].Id);

    public override JsonObject ToJson() =>
        Heading(state.Name, state.Revision)
            .With(
                ("feature", DiffAnswer.NodeOf(given)),
                ("values", DiffAnswer.NodeOf(resolved)),
                ("state", row.State),
                ("error", row.Error),
                ("group", row.Group),
                ("members", feature.Definition.IsGroup ? ArrayOf(Members) : null),
                ("usedBy", ArrayOf(Users))
            );

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title($"Feature '{feature.Id}' of {state.Name.At(state.Revision)}");
        (string Name, string? Value)[] facts =
        [
            .. given.Entries.Skip(1).Select(field => (field.Name, Shown(field.Name, field.Value))),
            ("state", row.Error is null ? row.State : $"{row.State}: {row.Error}"),
            ("in group", row.Group),
            ("members", string.Join(", ", Members)),
            ("used by", string.Join(", ", Users)),
        ];
        terminal.Facts([
            .. facts.Where(fact => !string.IsNullOrEmpty(fact.Value)).Select(fact => (fact.Name, fact.Value!)),
        ]);

        string Shown(string name, Value value) =>
            ((value as Value.Text)?.Content ?? $"{value}") + (resolved[name] == value ? "" : $" = {resolved[name]}");
    }
}
