namespace FeatureHistory.Features.Designs;

/// <summary>
/// Tells what a person did to a sketch from what a CAD program did with it: such a program saves the solved drawing,
/// with its noise, and numbers the constraints afresh.
/// </summary>
internal static class SavedSketches
{
    private const string Geometry = "geometry";
    private const string Constraints = "constraints";

    private static readonly Rational Noise = new(1, 10_000_000);

    public static bool IsSketch(Definition feature) => feature.Fields.ContainsKey(Geometry);

    /// <summary>A sketch with its old coordinates wherever the new ones differ only by noise.</summary>
    public static Definition WithoutNoise(Definition before, Definition after)
    {
        if (!IsSketch(before) || !IsSketch(after))
            return after;
        var old = FieldPath.PartsOf(before.Fields[Geometry]);
        var entities = FieldPath
            .PartsOf(after.Fields[Geometry])
            .Select(entity => Steadied(old.GetValueOrDefault(entity.Key), entity.Value));
        return after with { Fields = after.Fields.SetItem(Geometry, Value.Of(entities)) };
    }

    /// <summary>An old sketch whose constraints have the ids that the same constraints have in a new one.</summary>
    public static Definition Renumbered(Definition before, Definition after)
    {
        if (
            before.Fields.GetValueOrDefault(Constraints) is not Value.List old
            || after.Fields.GetValueOrDefault(Constraints) is not Value.List now
        )
            return before;
        var successors = now.Items.Cast<Value.Map>().ToLookup(Meaning, item => item["id"]!);
        var ids = old
            .Items.Cast<Value.Map>()
            .Select(item => successors[Meaning(item)].ToList() is [var only] ? only : null)
            .ToList();
        var moves = old
            .Items.Cast<Value.Map>()
            .Zip(ids)
            .Count(pair => pair.Second is not null && pair.Second != pair.First["id"]);
        var taken = ids.OfType<Value>().ToHashSet();
        if (moves < 2 || taken.Count < ids.Count(id => id is not null))
            return before;
        var renamed = old
            .Items.Cast<Value.Map>()
            .Zip(ids, (item, id) =>
            {
                var chosen = id
                    ?? (taken.Contains(item["id"]!) ? new Value.Text($"old {item["id"]!.AsText}") : item["id"]!);
                return new Value.Map([
                    .. item.Entries.Select(entry => entry.Name == "id" ? (entry.Name, chosen) : entry),
                ]);
            });
        return before with { Fields = before.Fields.SetItem(Constraints, Value.Of(renamed)) };

        static (Value?, Value?) Meaning(Value.Map constraint) => (constraint["kind"], constraint["of"]);
    }

    private static Value Steadied(Value? old, Value now) =>
        (old, now) switch
        {
            (Value.Number was, Value.Number number)
                when (was.Exact - number.Exact) is var gap && gap.Sign * gap < Noise => was,
            (Value.List was, Value.List list) when was.Items.Count == list.Items.Count => Value.Of(
                was.Items.Zip(list.Items, Steadied)
            ),
            (Value.Map was, Value.Map map) => new Value.Map([
                .. map.Entries.Select(entry => (entry.Name, Steadied(was[entry.Name], entry.Value))),
            ]),
            _ => now,
        };
}
