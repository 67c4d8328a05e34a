namespace FeatureHistory.Features.Sketches;

/// <summary>
/// Keeps a sketch's constraints with their entities, when a rework renames or removes one by its path.
/// </summary>
internal static class EntityChanges
{
    /// <summary>
    /// The definition without the constraints on what was removed, and with the new ids in the others.
    /// </summary>
    public static Definition Followed(Definition sketch, Value.Map changes)
    {
        var ids = new Dictionary<string, string?>();
        foreach (var (path, value) in changes.Entries)
        {
            if (path.Split('.') is ["geometry", var removed] && value == Value.Null)
                ids[removed] = null;
            if (path.Split('.') is ["geometry", var renamed, "id"] && value is Value.Text id)
                ids[renamed] = id.Content;
        }

        if (ids.Count == 0 || sketch.Optional(SketchFields.Constraints) is not { } constraints)
            return sketch;
        var kept = constraints.AsList.Cast<Value.Map>().Select(Following).OfType<Value>();
        return sketch.With(SketchFields.Constraints, Value.Of(kept));

        Value.Map? Following(Value.Map constraint)
        {
            var names = constraint["of"]?.AsList.Select(name => Renamed(name.AsText)).ToList() ?? [];
            if (names.Contains(null))
                return null;
            var of = Value.Of(names.Select(name => new Value.Text(name!)));
            return new Value.Map([
                .. constraint.Entries.Select(entry => entry.Name == "of" ? (entry.Name, of) : entry),
            ]);
        }

        string? Renamed(string name)
        {
            var sign = name.StartsWith('-') ? "-" : "";
            var old = name[sign.Length..].Split('.')[0];
            return ids.GetValueOrDefault(old, old) is { } id ? sign + id + name[(sign.Length + old.Length)..] : null;
        }
    }
}
