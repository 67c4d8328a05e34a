using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Branching;

/// <summary>
/// Merges one feature field by field, and a field that is an object, such as its attributes, entry by entry.
/// </summary>
internal static class FieldMerge
{
    /// <param name="versions">All with one id. Only the ancestor may be missing.</param>
    public static Definition Of(Three<Definition?> versions, Conflicts conflicts)
    {
        var ours = versions.Ours!;
        if (versions.Changer() is { } only)
            return versions[only]!;
        var values = versions.Select(version => version?.ToValue() ?? Value.Null);
        if (ours.Kind != versions.Theirs!.Kind)
        {
            // A field means something only to its kind, so the shape comes from one side as a whole.
            var choice = versions.Select(ShapeOf).Changer()
                ?? conflicts.Settle(new Conflict(ours.Id, "kind", ShapeOf(ours), ShapeOf(versions.Theirs)));
            var winner = versions[choice] ?? ours;
            var shared = winner
                .Kind.AllFields.Except(winner.Kind.OwnFields)
                .Select(field => field.Name)
                .Append("id")
                .Append("op");
            values = values.Select<Value>(all => new Value.Map([
                .. ((Value.Map)ShapeOf(winner)).Entries,
                .. (all as Value.Map)?.Entries.Where(entry => shared.Contains(entry.Name)) ?? [],
            ]));
        }

        var merged = (Value.Map)Merge(ours.Id, "", values, conflicts);
        return FeatureReader.ReadDefinition(merged["kind"] is null ? ours.ToValue() : merged);
    }

    private static Value ShapeOf(Definition? feature) =>
        feature is null
            ? Value.Null
            : new Value.Map([
                ("kind", new Value.Text(feature.Kind.Name)),
                .. feature
                    .Kind.OwnFields.Where(field => feature.Optional(field) is not null)
                    .Select(field => (field.Name, feature[field])),
            ]);

    private static Value Merge(string id, string path, Three<Value> values, Conflicts conflicts)
    {
        if (values.Changer() is not null || values is not { Ours: Value.Map ours, Theirs: Value.Map theirs })
            return conflicts.Merge(id, path, values, value => value);
        var names = ours
            .Entries.Concat(theirs.Entries)
            .Select(entry => entry.Name)
            .Distinct(StringComparer.OrdinalIgnoreCase);
        return new Value.Map([
            .. names.Select(name => (name, Value: Entry(name))).Where(entry => entry.Value != Value.Null),
        ]);

        Value Entry(string name) =>
            Merge(
                id,
                path is "" ? name : $"{path}.{name}",
                values.Select(map => (map as Value.Map)?[name] ?? Value.Null),
                conflicts
            );
    }
}
