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

    /// <summary>Whether an entry of a sketch's entity says where that lies.</summary>
    public static bool IsPlace(string entry) =>
        entry is "at" or "centre" or "major" or "from" or "to" or "radius" or "minorRadius" or "points";

    public static string Of(Definition before, Definition after)
    {
        var all = Differences(SavedSketches.Renumbered(before, after), after).ToList();
        if (all.Count == 0)
            all = [.. Differences(before, after)];
        var moves = all.FindAll(change => change.Name.Split('.') is [_, _, var entry] && IsPlace(entry));

        // Coordinates that change along with something else only follow it.
        var asked = moves.Count == all.Count ? all : [.. all.Except(moves)];
        var shown = all.Exists(change => change.Name.Contains('.')) ? asked.Take(MostNamed).ToList() : asked;
        var rest = asked.Count > shown.Count ? $" and {asked.Count - shown.Count} more" : "";
        var moved = asked == all ? 0 : moves.DistinctBy(change => change.Name.Split('.')[1]).Count();
        var redrawn = moved == 0 ? "" : $" ({moved} {(moved == 1 ? "entity" : "entities")} redrawn)";
        return string.Join(", ", shown.Select(Describe)) + rest + redrawn;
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
