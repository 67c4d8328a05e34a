namespace FeatureHistory.Features.Designs;

/// <summary>
/// What a rework changed, for people. A list of items with ids, such as a sketch's constraints, goes item by item. The
/// timeline stores these words, so those for a released field never change.
/// </summary>
internal static class ChangeWords
{
    private const int MostNamed = 8;

    /// <summary>The fields that differ, but of a list of items with ids the items and their entries.</summary>
    public static IEnumerable<(string Name, Value Here, Value There)> Differences(
        Definition before,
        Definition after
    ) =>
        before
            .Differences(after)
            .SelectMany(field =>
                HasItems(field.Here, field.There) && ByItem(field).ToList() is { Count: > 0 } items ? items : [field]
            );

    public static string Of(Definition before, Definition after)
    {
        // What was asked for comes before the coordinates that came with it.
        var all = Differences(before, after)
            .OrderBy(change => change.Name.Count('.') == 2 && change.There is Value.List)
            .ToList();
        var shown = all.Exists(change => change.Name.Contains('.')) ? all.Take(MostNamed).ToList() : all;
        var rest = all.Count > shown.Count ? $" and {all.Count - shown.Count} more" : "";
        return string.Join(", ", shown.Select(Describe)) + rest;
    }

    private static bool HasItems(params Value[] values) =>
        values.All(value => value == Value.Null || FieldPath.HasIds(value));

    private static IEnumerable<(string Name, Value Here, Value There)> ByItem(
        (string Name, Value Here, Value There) list
    ) => ByPart(list).SelectMany(item => item is (_, Value.Map, Value.Map) ? ByPart(item) : [item]);

    private static IEnumerable<(string Name, Value Here, Value There)> ByPart(
        (string Name, Value Here, Value There) whole
    )
    {
        var here = FieldPath.PartsOf(whole.Here);
        var there = FieldPath.PartsOf(whole.There);
        return here
            .Keys.Union(there.Keys)
            .Select(step =>
                (
                    Name: $"{whole.Name}.{step}",
                    Here: here.GetValueOrDefault(step, Value.Null),
                    There: there.GetValueOrDefault(step, Value.Null)
                )
            )
            .Where(part => part.Here != part.There);
    }

    public static string Describe((string Name, Value Here, Value There) change)
    {
        var values = $"{change.Here.Quote()} -> {change.There.Quote()}";
        return change.Name.Split('.') switch
        {
            [_, var id, "value"] => $"{id} {values}",
            [_, var id, var entry] => $"{id}.{entry} {values}",
            [_, var id] when change.There is Value.Map item => $"add {Name(id, item)}",
            [_, var id] when change.Here is Value.Map item => $"remove {Name(id, item)}",
            _ => $"{change.Name} {values}",
        };
    }

    // Such as "width (distance of south = 40)".
    private static string Name(string id, Value.Map item)
    {
        var of = item["of"] is Value.List list ? $" of {string.Join(" and ", list.Items.Select(Word))}" : "";
        var value = item["value"] is { } given ? $" = {given.Quote()}" : "";
        return $"{id} ({Word(item["kind"] ?? Value.Null)}{of}{value})";
    }

    private static string Word(Value value) => value is Value.Text text ? text.Content : value.Quote();
}
