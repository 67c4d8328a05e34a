using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Inspection;

/// <summary>What edits did to one entity or constraint of a sketch.</summary>
internal static class ItemHistory
{
    private static readonly Field[] Lists = [SketchFields.Geometry, SketchFields.Constraints];

    /// <summary>
    /// The sketch and the item of a name such as <c>outline/width</c>; null unless it names a sketch.
    /// </summary>
    public static (Feature Sketch, string Item)? Find(Design design, string? subject)
    {
        if (subject?.Split('/', 2) is not [var id, var item] || !design.Has(id))
            return null;
        var sketch = design.Named(id);
        if (sketch.Definition.Optional(SketchFields.Geometry) is null)
            return null;
        var ids = Lists.SelectMany(list => FieldPath.PartsOf(sketch.Definition[list]).Keys).ToList();
        return ids.Contains(item)
            ? (sketch, item)
            : throw new NotFoundException($"'{id}' has no entity or constraint '{item}'{Suggestion.For(item, ids)}");
    }

    /// <summary>Null if the edit does not bear on it.</summary>
    public static string? Describe(Edit edit, Design design, Feature sketch, string item)
    {
        if (edit is ParameterSet set)
            return design.Parameters.WithDependants(set.Id).Overlaps(ParametersOf(sketch.Definition, item))
                ? set.Describe()
                : null;
        var changes = edit switch
        {
            FeatureAdded added => ChangeWords.Differences(
                added.Feature with
                {
                    Fields = added.Feature.Fields.Clear(),
                },
                added.Feature
            ),
            FeatureReworked rework => ChangeWords.Differences(rework.Before, rework.After),
            _ => [],
        };
        var own = changes.Where(change => change.Name.Split('.').ElementAtOrDefault(1) == item).ToList();
        return edit.Key == sketch.Key && own.Count > 0 ? string.Join(", ", own.Select(ChangeWords.Describe)) : null;
    }

    private static HashSet<string> ParametersOf(Definition sketch, string item)
    {
        var names = new HashSet<string>();
        foreach (var list in Lists)
        {
            var own = Value.Of(sketch[list].AsList.Where(one => FieldPath.IdOf(one) == item));
            list.Form.MapTexts(own, Note);
        }

        return names;

        Value Note(Form form, Value.Text text)
        {
            if (form.IsNumeric)
                names.UnionWith(Formula.Parse(text.Content).Names);
            return text;
        }
    }
}
