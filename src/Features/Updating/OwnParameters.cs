namespace FeatureHistory.Features.Updating;

/// <summary>
/// A parameter such as <c>Pad.Length</c> is a number of the feature <c>Pad</c> that others read. So a rework of a field
/// that holds just that name sets the parameter, and all that read it follow.
/// </summary>
internal static class OwnParameters
{
    /// <summary>The edits that stand for a rework.</summary>
    public static List<Edit> Divert(Design design, FeatureReworked rework)
    {
        var edits = new List<Edit>();
        var fields = rework.After.Fields;
        foreach (var (name, value) in rework.After.Fields)
            fields = fields.SetItem(name, Kept(rework.Before.Fields.GetValueOrDefault(name), value));
        var after = rework.After with { Fields = fields };
        return after == rework.Before ? edits : [rework with { After = after }, .. edits];

        Value Kept(Value? before, Value wanted)
        {
            switch (before, wanted)
            {
                case (Value.Text { Content: var name }, Value.Number or Value.Text)
                    when IsOwn(name) && !Reads(wanted, name):
                    if (design.Parameters.Given[name] != wanted && !edits.Exists(edit => edit.Id == name))
                        edits.Add(new ParameterSet(name, design.Parameters.Given[name], wanted));
                    return before;
                case (Value.List old, Value.List list) when old.Items.Count == list.Items.Count:
                    return Value.Of(old.Items.Zip(list.Items, Kept));
                case (Value.Map old, Value.Map map):
                    return new Value.Map([
                        .. map.Entries.Select(entry => (entry.Name, Kept(old[entry.Name], entry.Value))),
                    ]);
                default:
                    return wanted;
            }
        }

        bool IsOwn(string name) =>
            name.StartsWith($"{rework.Id}.", StringComparison.Ordinal) && design.Parameters.Given.ContainsKey(name);

        bool Reads(Value value, string name) =>
            value is Value.Text text
            && (
                Formula.FaultOf(text.Content) is not null
                || Formula.Parse(text.Content).Names.Overlaps(design.Parameters.WithDependants(name))
            );
    }
}
