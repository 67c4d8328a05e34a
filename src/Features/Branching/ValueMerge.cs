namespace FeatureHistory.Features.Branching;

/// <summary>Merges one field part by part, down to the least parts that both sides have changed.</summary>
/// <param name="settle">Chooses where both sides have changed one part.</param>
/// <param name="decided">
/// What the author has chosen for the whole of a value that both have changed, if anything.
/// </param>
internal sealed class ValueMerge(Func<string, Three<Value>, Choice> settle, Func<string, Choice?> decided)
{
    public Value Of(FieldPath path, Three<Value> given)
    {
        if (given.Changer() is { } only)
            return given[only];
        var values = given.Select(path.Filled);
        if (!path.Divides(values.Ancestor, values.Ours) || !path.Divides(values.Ancestor, values.Theirs))
            return given[settle(path.Text, given)];
        if (decided(path.Text) is { } choice)
            return given[choice];

        var parts = values.Select(FieldPath.PartsOf);
        var whole = parts.Ours.Count > 0 ? values.Ours : values.Theirs;
        var merged = StepsOf(parts)
            .Select(step =>
                (step, Value: Of(path.To(step, whole), parts.Select(all => all.GetValueOrDefault(step, Value.Null))))
            )
            .Where(part => part.Value != Value.Null)
            .ToList();
        return whole is Value.Map ? new Value.Map([.. merged]) : Value.Of(merged.Select(part => part.Value));
    }

    // Ours in their order. One that only theirs has comes before its successor there, so ours are first at one place.
    private static List<string> StepsOf(Three<OrderedDictionary<string, Value>> parts)
    {
        var steps = parts.Ours.Keys.ToList();
        var next = steps.Count;
        foreach (var step in parts.Theirs.Keys.Reverse())
        {
            if (parts.Ours.ContainsKey(step))
                next = steps.FindLastIndex(other => parts.Ours.Comparer.Equals(other, step));
            else
                steps.Insert(next, step);
        }

        return steps;
    }
}
