namespace FeatureHistory.Features.Definitions;

/// <summary>
/// A field or a part of one, such as <c>size.2</c> or <c>constraints.width.value</c>. A step is the name of an object's
/// entry, the id of an item in a list of items with ids, or else a list's index from 0.
/// </summary>
/// <param name="Form">Null for a feature's id, kind and op.</param>
internal sealed record FieldPath(string Text, Form? Form, Value? Default = null)
{
    // Half of one direction and half of another is a third that nobody asked for.
    private static readonly string[] Indivisible = ["matrix", "normal", "axis", "along", "direction", "faces"];

    public static FieldPath Of(FeatureKind kind, string name) =>
        kind.AllFields.FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known
            ? new FieldPath(known.Name, known.Form, known.Default)
            : new FieldPath(name, null);

    /// <summary>
    /// Each least part in which two definitions differ. Where one of the two lacks it, the value is null.
    /// </summary>
    public static IEnumerable<(string Path, Value Here, Value There)> Differences(Definition here, Definition there) =>
        here.Differences(there)
            .SelectMany(field =>
                (here.Kind == there.Kind ? Of(here.Kind, field.Name) : new FieldPath(field.Name, null)).Differences(
                    field.Here,
                    field.There
                )
            );

    /// <summary>Whether two paths are the same, or one is a part of the other.</summary>
    public static bool Overlap(string one, string other) =>
        $"{one}.".StartsWith($"{other}.", StringComparison.OrdinalIgnoreCase)
        || $"{other}.".StartsWith($"{one}.", StringComparison.OrdinalIgnoreCase);

    public static string? IdOf(Value item) => ((item as Value.Map)?["id"] as Value.Text)?.Content;

    /// <summary>The parts of an object or a list, by their steps.</summary>
    public static OrderedDictionary<string, Value> PartsOf(Value whole)
    {
        var parts = whole switch
        {
            Value.Map map => map.Entries,
            Value.List list when HasIds(list) => list.Items.Select(item => (IdOf(item)!, item)),
            Value.List list => list.Items.Select((item, index) => ($"{index}", item)),
            _ => [],
        };
        return new(
            parts.Select(part => KeyValuePair.Create(part.Item1, part.Item2)),
            whole is Value.Map ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
        );
    }

    /// <summary>Whether it is a list whose items all have ids of their own, as an empty one is.</summary>
    public static bool HasIds(Value value) =>
        value is Value.List { Items: var items }
        && items.Select(IdOf).OfType<string>().Distinct().Count() == items.Count;

    public FieldPath To(string step, Value whole)
    {
        var index = !HasIds(whole) && int.TryParse(step, out var number) ? number : 0;
        return new FieldPath(
            $"{Text}.{step}",
            whole is Value.List list ? Form?.ItemAt?.Invoke(list.Items, index) : Form?.Under(step)
        );
    }

    /// <summary>A list or an object that is left out has the parts of its default.</summary>
    public Value Filled(Value value) => value == Value.Null && Default is Value.List or Value.Map ? Default : value;

    /// <summary>Whether each part of a changed value corresponds to the old one's with the same step.</summary>
    public bool Divides(Value old, Value changed) =>
        (old, changed) switch
        {
            _ when Form is null => false,
            (Value.Map before, Value.Map after) => before["kind"] == after["kind"],
            (_, Value.Map) => IdOf(changed) is null,
            (Value.List, Value.List) when HasIds(old) && HasIds(changed) => true,
            (Value.List before, Value.List after) => !Indivisible.Contains(Text)
                && before.Items.Count == after.Items.Count
                && IsNumeric(Form, old)
                && !HaveShifted(before.Items, after.Items),
            _ => false,
        };

    private static bool IsNumeric(Form? form, Value value) =>
        value is Value.List { Items: var items }
            ? items.Index().All(item => IsNumeric(form?.ItemAt?.Invoke(items, item.Index), item.Item))
            : form is { IsNumeric: true };

    // A list of points that has gained one and lost another has its old length, but its indices mean other points.
    private static bool HaveShifted(Sequence<Value> before, Sequence<Value> after)
    {
        var changes = before.Zip(after).Where(pair => pair.First != pair.Second && pair.First is Value.List).ToList();
        return changes.Select(pair => pair.First).Intersect(changes.Select(pair => pair.Second)).Any();
    }

    private List<(string Path, Value Here, Value There)> Differences(Value here, Value there)
    {
        if (here == there)
            return [];
        if (!Divides(Filled(here), Filled(there)))
            return [(Text, here, there)];
        var whole = Filled(there);
        var before = PartsOf(Filled(here));
        var after = PartsOf(whole);
        var found = before
            .Keys.Union(after.Keys, after.Comparer)
            .Select(step =>
                (
                    Step: step,
                    Here: before.GetValueOrDefault(step, Value.Null),
                    There: after.GetValueOrDefault(step, Value.Null)
                )
            )
            .Where(part => part.Here != part.There)
            .SelectMany(part => To(part.Step, whole).Differences(part.Here, part.There))
            .ToList();
        return found.Count > 0 ? found : [(Text, here, there)];
    }
}
