namespace FeatureHistory.Features.Definitions;

/// <summary>Turns changes of parts of fields into changes of whole fields.</summary>
internal static class PathChanges
{
    /// <summary>Null removes an entry or an item. A new id, or the index after the last, adds an item.</summary>
    /// <param name="changes">By <see cref="FieldPath"/>. They apply in their order.</param>
    /// <exception cref="InvalidInputException">A path leads nowhere.</exception>
    public static Value.Map ToFields(Definition feature, FeatureKind kind, Value.Map changes)
    {
        var fields = new OrderedDictionary<string, Value>(StringComparer.OrdinalIgnoreCase);
        foreach (var (path, value) in changes.Entries)
        {
            var steps = path.Split('.');
            var field = FieldPath.Of(kind, steps[0]);
            var old = fields.GetValueOrDefault(field.Text) ?? feature.Fields.GetValueOrDefault(field.Text, Value.Null);
            var isWhole = steps.Length == 1 || field.Form is null;
            fields[isWhole ? path : field.Text] = isWhole ? value : Set(field, field.Filled(old), steps[1..], value);
        }

        return new Value.Map([.. fields.Select(field => (field.Key, field.Value))]);
    }

    private static Value Set(FieldPath path, Value whole, string[] steps, Value value)
    {
        if (steps.Length == 0)
            return value;
        if (whole == Value.Null && path.Form?.Under(steps[0]) is not null)
            whole = new Value.Map([]);
        if (whole is not (Value.List or Value.Map))
            throw new InvalidInputException($"{path.Text} is {whole.Quote()}, which has no part '{steps[0]}'");

        var parts = FieldPath.PartsOf(whole);
        var count = whole is Value.Map ? StepsInName(path, parts, steps) : 1;
        var step = string.Join('.', steps[..count]);
        var isLast = count == steps.Length;
        var hasIds = FieldPath.HasIds(whole) && (parts.Count > 0 || value is Value.Map);
        var mayAdd = isLast && value != Value.Null && (hasIds || step == $"{parts.Count}");
        if (whole is Value.List && !parts.ContainsKey(step) && !mayAdd)
        {
            var hint =
                hasIds || parts.Count == 0 ? Suggestion.For(step, parts.Keys) : $"; expected 0 to {parts.Count - 1}";
            throw new InvalidInputException($"{path.Text} has no item '{step}'{hint}");
        }

        var part = Set(path.To(step, whole), parts.GetValueOrDefault(step, Value.Null), steps[count..], value);
        if (hasIds && part is Value.Map item && item["id"] is null)
            part = new Value.Map([("id", new Value.Text(step)), .. item.Entries]);
        if (part == Value.Null)
            parts.Remove(step);
        else
            parts[step] = part;
        return whole is Value.List
            ? Value.Of(parts.Values)
            : new Value.Map([.. parts.Select(one => (one.Key, one.Value))]);
    }

    // The names of faces have dots of their own.
    private static int StepsInName(FieldPath path, OrderedDictionary<string, Value> entries, string[] steps)
    {
        if (path.Form is not { HasAnyNames: true })
            return 1;
        if (entries.ContainsKey(string.Join('.', steps)))
            return steps.Length;
        var holdsObjects = path.Form.Under(steps[0])!.Under(steps[^1]) is not null;
        var endsInEntry = holdsObjects && steps.Length > 1 && path.Form.Under(steps[0])!.Takes(steps[^1]);
        return endsInEntry ? steps.Length - 1 : steps.Length;
    }
}
