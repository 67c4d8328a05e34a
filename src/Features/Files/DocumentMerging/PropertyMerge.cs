using System.Xml.Linq;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>
/// Merges the properties of one object into ours. What FreeCAD computes from other properties never conflicts, since a
/// recompute replaces it.
/// </summary>
internal sealed class PropertyMerge(string name, Three<XElement?> owners, Conflicts conflicts)
{
    private static readonly HashSet<string> Incidental =
    [
        "Visibility",
        "AttacherEngine",
        "FullyConstrained",
        "ExternalGeo",
        "ExternalTypes",
        "LastModifiedDate",
        "LastModifiedBy",
        "Uid",
        "TipName",
        "_Version",
    ];

    // Lists whose items merge one by one: the item's tag, and the attribute that tells them apart.
    private static readonly Dictionary<string, (string Tag, string Key)> KeyedLists = new()
    {
        ["ExpressionEngine"] = ("Expression", "path"),
        ["cells"] = ("Cell", "address"),
        ["columnWidths"] = ("Column", "name"),
        ["rowHeights"] = ("Row", "name"),
        ["Group"] = ("Link", "value"),
    };

    /// <summary>Whether two versions of an object differ in what a person sets.</summary>
    public static bool Differ(XElement? one, XElement? other, bool onlyShaping = false) =>
        NamesIn(one)
            .Union(NamesIn(other))
            .Any(property =>
                !IsComputed(one ?? other, property)
                && !(onlyShaping && property is "Label" or "Label2")
                && new XmlContent(one.Property(property)) != new XmlContent(other.Property(property))
            );

    /// <param name="settled">Properties that are merged by other means.</param>
    public void Run(IEnumerable<string> settled)
    {
        // Formulas first, since they say which values are computed.
        var all = NamesIn(owners.Ours).Union(NamesIn(owners.Theirs)).Except(settled);
        foreach (var property in all.OrderBy(property => property != "ExpressionEngine").ToList())
        {
            var values = owners.Select(owner => new XmlContent(owner.Property(property)));
            var lists = values.Select(value => value.Element?.Elements().FirstOrDefault());
            if (
                values.Changer() is null
                && KeyedLists.TryGetValue(property, out var keyed)
                && lists is { Ours: not null, Theirs: not null }
            )
                MergeList(property, lists, keyed.Tag, keyed.Key);
            else if (Choose(property, values) == Choice.Theirs)
                Take(property);
        }
    }

    /// <summary>Gives ours their property, or takes it away if they have none.</summary>
    public void Take(string property)
    {
        if (owners.Ours?.Element("Properties") is not { } list)
            return;
        var (old, theirs) = (owners.Ours.Property(property), owners.Theirs.Property(property)?.Taken());
        if (old is null)
            list.Add(theirs);
        else
            old.ReplaceWith(theirs);
        list.Attribute("Count").Change($"{list.Elements("Property").Count()}");
    }

    private static IEnumerable<string> NamesIn(XElement? owner) =>
        owner?.Element("Properties")?.Elements("Property").Select(one => one.Text("name")) ?? [];

    private static bool IsComputed(XElement? owner, string property)
    {
        // A bare shape, as from a STEP file, is all that its object has.
        if (owner.Property(property).Text("type") == "Part::PropertyPartShape")
            return owner?.Parent?.Parent?.Element("Objects").Child("Object", owner.Text("name")).Text("type")
                != "Part::Feature";
        var driven = owner
            .Property("ExpressionEngine")
            ?.Descendants("Expression")
            .Select(one => one.Text("path").TrimStart('.'));
        return Incidental.Contains(property)
            || (owner?.Name == "Document" && property == "Label")
            || driven?.Contains(property) == true
            || (property == "Direction" && owner.ValueOf("UseCustomVector")?.Value == "false")
            || (property is "Base" or "Axis" && owner.ValueOf("ReferenceAxis")?.Value is not (null or ""))
            || (property == "Placement" && FollowsOthers(owner));
    }

    private static bool FollowsOthers(XElement? owner) =>
        owner.ValueOf("MapMode") is { } mode
            ? mode.Value != "0"
            : owner.Property("BaseFeature") is not null && owner.Property("Tip") is null;

    private Choice Choose(string property, Three<XmlContent> values) =>
        values.Changer()
        ?? (
            IsComputed(owners.Ours, property)
                ? Choice.Ours
                : conflicts.Settle(new Conflict(name, property, values.Ours.Show(), values.Theirs.Show()))
        );

    private void MergeList(string property, Three<XElement?> lists, string tag, string key)
    {
        var items = lists.Select(list =>
            (list?.Elements(tag) ?? []).DistinctBy(item => item.Text(key)).ToDictionary(item => item.Text(key))
        );
        var ours = items.Ours.Keys.ToList();
        var order = ours.ToList();

        // Their new item follows the one that it follows there, and all that ours has added after that.
        var place = 0;
        foreach (var id in items.Theirs.Keys)
        {
            var found = order.IndexOf(id);
            while (found < 0 && place < order.Count && !items.Ancestor.ContainsKey(order[place]))
                place++;
            if (found < 0)
                order.Insert(place, id);
            place = (found < 0 ? place : found) + 1;
        }

        var merged = order.Select(id =>
            MergeItem(property, id, items.Select(side => new XmlContent(side.GetValueOrDefault(id))))
        );
        lists.Ours!.SetItems(tag, [.. merged.OfType<XElement>()]);
    }

    // A cell's content, alias and style are apart.
    private XElement? MergeItem(string property, string id, Three<XmlContent> values)
    {
        if (values.Changer() is { } changer)
            return values[changer].Element;
        if (property is "columnWidths" or "rowHeights")
            return values.Ours.Element;
        if (property != "cells" || values is not { Ours.Element: { } ours, Theirs.Element: { } theirs })
            return conflicts.Merge(name, id.TrimStart('.'), values, value => value.Show()).Element;
        foreach (var part in ours.Attributes().Concat(theirs.Attributes()).Select(one => one.Name).Distinct().ToList())
        {
            var texts = values.Select(value => value.Element?.Attribute(part)?.Value);
            var field = part == "content" ? id : $"{id}.{part}";
            ours.SetAttributeValue(
                part,
                conflicts.Merge(name, field, texts, text => text is null ? Value.Null : new Value.Text(text))
            );
        }

        return ours;
    }
}
