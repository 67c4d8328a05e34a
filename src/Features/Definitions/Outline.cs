using FeatureHistory.Features.Commands;

namespace FeatureHistory.Features.Definitions;

/// <summary>A whole design as a file holds it, with no history.</summary>
internal sealed record Outline(Value.Map Parameters, IReadOnlyList<FeatureTree> Features)
{
    public static Outline Of(Design design) =>
        new(new Value.Map([.. design.Parameters.Given.Select(given => (given.Key, given.Value))]), design.ToTrees());

    public IEnumerable<Edit> ParameterEdits() => Parameters.Entries.Select(given => new ParameterSet(given.Name, After: given.Value));

    /// <summary>All the edits that make it in an empty design.</summary>
    public IEnumerable<Edit> Edits() =>
        ParameterEdits().Concat(Additions.Of(new Design(), Features, default).SelectMany(step => step.Edits));
}
