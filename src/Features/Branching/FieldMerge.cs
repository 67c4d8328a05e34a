using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Branching;

/// <summary>Merges one feature field by field.</summary>
internal static class FieldMerge
{
    /// <param name="versions">All with one id. Only the ancestor may be missing.</param>
    public static Definition Of(Three<Definition?> versions, Conflicts conflicts)
    {
        var ours = versions.Ours!;
        if (versions.Changer() is { } only)
            return versions[only]!;
        var values = versions.Select(version => version?.ToValue() ?? Value.Null);
        var kind = ours.Kind;
        if (ours.Kind != versions.Theirs!.Kind)
        {
            // A field means something only to its kind, so the shape comes from one side as a whole.
            var choice = versions.Select(ShapeOf).Changer()
                ?? conflicts.Settle(Conflict.Over(ours.Id, "kind", versions.Select(ShapeOf)));
            var winner = versions[choice] ?? ours;
            kind = winner.Kind;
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

        var merged = Merge(ours.Id, kind, values, conflicts);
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

    private static Value.Map Merge(string id, FeatureKind kind, Three<Value> values, Conflicts conflicts)
    {
        var merge = new ValueMerge(
            (path, sides) => conflicts.Settle(Conflict.Over(id, path, sides)),
            path => conflicts.Decided(id, path)
        );
        var fields = values.Select(FieldPath.PartsOf);
        var names = fields.Ours.Keys.Union(fields.Theirs.Keys);
        return new Value.Map([
            .. names.Select(name => (name, Value: Field(name))).Where(entry => entry.Value != Value.Null),
        ]);

        Value Field(string name) =>
            merge.Of(FieldPath.Of(kind, name), fields.Select(all => all.GetValueOrDefault(name, Value.Null)));
    }
}
