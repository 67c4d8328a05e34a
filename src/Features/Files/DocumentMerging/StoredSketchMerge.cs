using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>
/// Merges a sketch entity by entity and constraint by constraint. Its coordinates are only the solver's first guess, so
/// where both sides' constraints have moved a point, it moves by both steps.
/// </summary>
internal sealed class StoredSketchMerge
{
    public static readonly string[] Properties = ["Geometry", "Constraints"];

    private static readonly string[] Settings = ["Value", "Name", "IsDriving", "IsActive"];

    private readonly string name;
    private readonly Three<DocumentVersion> versions;
    private readonly Three<SketchLists> sketches;
    private readonly Conflicts conflicts;

    // Where both sides have changed one dimension, only the step of the side that has won counts.
    private Choice? winner;

    public StoredSketchMerge(string name, Three<DocumentVersion> versions, Conflicts conflicts)
    {
        this.name = name;
        this.versions = versions;
        this.conflicts = conflicts;
        var ancestor = new SketchLists(versions.Ancestor.Object(name), null, "g");
        sketches = new(
            ancestor,
            new(versions.Ours.Object(name), ancestor, "ours"),
            new(versions.Theirs.Object(name), ancestor, "theirs")
        );
    }

    /// <summary>Call it before any formulas are merged, since it renumbers those that name its constraints.</summary>
    public void Run()
    {
        var owners = versions.Select(version => version.Object(name));
        var changers = Properties.Select(property => owners.Select(owner => new XmlContent(owner.Property(property))));
        var whole =
            changers.All(values => values.Ancestor == values.Theirs || values.Ours == values.Theirs) ? Choice.Ours
            : changers.All(values => values.Ancestor == values.Ours) ? Choice.Theirs
            : ChooseIfUnmergeable(owners);
        var keys = whole is { } side ? [.. sketches[side].Constraints.Keys] : MergeLists();
        foreach (var choice in (Choice[])[Choice.Ancestor, Choice.Ours, Choice.Theirs])
            RenumberFormulas(versions[choice], sketches[choice], keys);
        if (whole == Choice.Theirs)
            Array.ForEach(Properties, new PropertyMerge(name, owners, conflicts).Take);
    }

    private static IEnumerable<string> Kept(Three<OrderedDictionary<string, XElement>> lists) =>
        lists
            .Ours.Keys.Union(lists.Theirs.Keys)
            .Where(key =>
                !lists.Ancestor.ContainsKey(key) || (lists.Ours.ContainsKey(key) && lists.Theirs.ContainsKey(key))
            );

    // Outside edges have numbers of their own, which hold only while that list grows at its end, and on one side.
    private Choice? ChooseIfUnmergeable(Three<XElement?> owners)
    {
        var outside = owners.Select(owner => owner.Property("ExternalGeometry")?.Descendants("Link").Count() ?? 0);
        var hasLists = sketches.Ours is { EntityList: not null, ConstraintList: not null };
        if (hasLists && Math.Min(outside.Ours, outside.Theirs) == outside.Ancestor)
            return null;
        var shown = outside.Select(count => new Value.Text($"{count} outside edges"));
        return conflicts.Settle(
            new Conflict(name, "Geometry", shown.Ours, shown.Theirs)
            {
                Reason = "both sides changed the sketch, and its outside edges too",
            }
        );
    }

    private List<string> MergeLists()
    {
        var isSolvedAnew = new[] { sketches.Ours, sketches.Theirs }.Any(side =>
            HasOtherConstraints(side) || IsDriven()
        );
        var entityKeys = Kept(sketches.Select(side => side.Entities)).ToList();
        var constraints = new OrderedDictionary<string, XElement>();
        var lists = sketches.Select(side => side.Constraints);
        foreach (var key in lists.Ours.Keys.Union(lists.Theirs.Keys))
            if (MergeConstraint(key, lists.Select(list => list.GetValueOrDefault(key)), entityKeys) is { } merged)
                constraints.Add(key, merged);
        var entities = entityKeys.ConvertAll(key => MergeEntity(key, isSolvedAnew));
        GiveNewIds(
            entityKeys
                .Zip(entities)
                .Where(one => !sketches.Ours.Entities.ContainsKey(one.First))
                .Select(one => one.Second)
        );
        sketches.Ours.EntityList!.SetItems("Geometry", entities);
        sketches.Ours.ConstraintList!.SetItems("Constrain", [.. constraints.Values]);
        return [.. constraints.Keys];
    }

    private bool IsDriven() =>
        versions.Ours.Object(name) is { } sketch
        && (Links.FormulasIn(sketch).Any() || sketch.Property("ExternalGeometry")?.Descendants("Link").Any() == true);

    private bool HasOtherConstraints(SketchLists side) =>
        !side.Constraints.Keys.SequenceEqual(sketches.Ancestor.Constraints.Keys)
        || side.Constraints.Any(one =>
            !XmlContent.AreAlike(one.Value.Text("Value"), sketches.Ancestor.Constraints[one.Key].Text("Value"))
        );

    private XElement MergeEntity(string key, bool isSolvedAnew)
    {
        var values = sketches.Select(side => new XmlContent(side.Entities.GetValueOrDefault(key)));
        if (values.Changer() is { } changer)
            return values[changer].Element!;
        var parts = values.Select(value => value.Element!.Descendants().Attributes().ToList());
        var areAlike = new[] { parts.Ours, parts.Theirs }.All(side =>
            side.Select(one => one.Name).SequenceEqual(parts.Ancestor.Select(one => one.Name))
        );
        var merged = Enumerable
            .Range(0, areAlike ? parts.Ours.Count : 0)
            .Select(i => Moved(parts.Select(side => side[i].Value)))
            .ToList();
        if (!areAlike || merged.Contains(null))
            return conflicts
                .Merge(name, key, values, value =>
                    new XmlContent(value.Element!.Elements().FirstOrDefault(one => one.Name != "GeoExtensions")).Show()
                )
                .Element!;
        foreach (var (part, value) in parts.Ours.Zip(merged))
            part.Change(value!);
        return values.Ours.Element!;

        string? Moved(Three<string> texts)
        {
            if (XmlContent.AreAlike(texts.Ancestor, texts.Theirs) || XmlContent.AreAlike(texts.Ours, texts.Theirs))
                return texts.Ours;
            if (XmlContent.AreAlike(texts.Ancestor, texts.Ours))
                return texts.Theirs;
            if (winner is { } side)
                return texts[side];
            var numbers = texts.Select(XmlContent.NumberIn);
            return isSolvedAnew
                ? (numbers.Ours + numbers.Theirs - numbers.Ancestor)?.ToString("F16", CultureInfo.InvariantCulture)
                : null;
        }
    }

    private XElement? MergeConstraint(string key, Three<XElement?> versionsOfIt, List<string> entityKeys)
    {
        var (old, ours, theirs) = versionsOfIt;
        var side = ours is null ? Choice.Theirs : Choice.Ours;
        var kept = versionsOfIt[side]!;
        var place = (old is null ? sketches[side] : sketches.Ancestor).Constraints.IndexOf(key) + 1;
        var id = kept.Text("Name") is not "" and var given ? given : $"c{place}";
        if (old is not null && (ours is null || theirs is null))
        {
            var isChanged = !IsComputed(side, key) && !XmlContent.AreAlike(old.Text("Value"), kept.Text("Value"));
            if (!isChanged || conflicts.Settle(new Conflict(name, id, Show(ours), Show(theirs))) != side)
                return null;
        }

        foreach (var setting in ours is null || theirs is null ? [] : Settings)
        {
            var texts = versionsOfIt.Select(one =>
                one?.Attribute(setting)?.Value is { } text ? XmlContent.Brief(text) : null
            );
            var isComputed = setting == "Value" && IsComputed(Choice.Ours, key) && IsComputed(Choice.Theirs, key);
            var field = setting == "Value" ? id : $"{id}.{setting}";
            var choice = texts.Changer()
                ?? (
                    isComputed
                        ? Choice.Ours
                        : conflicts.Settle(new Conflict(name, field, Text(texts.Ours), Text(texts.Theirs)))
                );
            if (setting == "Value" && !isComputed && texts.Changer() is null)
                winner = choice;
            if (choice == Choice.Theirs)
                ours!.SetAttributeValue(setting, theirs!.Attribute(setting)?.Value);
        }

        if (sketches[side].Renumber(kept, entityKeys))
            return kept;
        var deeds = new Three<Value>(
            Value.Null,
            Text(side == Choice.Ours ? "adds it" : "deletes that"),
            Text(side == Choice.Ours ? "deletes that" : "adds it")
        );
        var lost = new Conflict(name, id, deeds.Ours, deeds.Theirs)
        {
            Reason = "it constrains an entity that is gone, and is dropped either way",
        };
        conflicts.Settle(lost);
        return null;

        static Value Show(XElement? constraint) =>
            constraint is null ? Value.Null : Text(XmlContent.Brief(constraint.Text("Value")));

        static Value Text(string? text) => text is null ? Value.Null : new Value.Text(text);
    }

    // One that only reports, or that a formula drives.
    private bool IsComputed(Choice side, string key)
    {
        var constraint = sketches[side].Constraints[key];
        string[] paths =
        [
            $"Constraints[{sketches[side].Constraints.IndexOf(key)}]",
            $"Constraints.{constraint.Text("Name")}",
        ];
        var driven = versions[side]
            .Object(name)!
            .Descendants("Expression")
            .Select(one => one.Text("path").TrimStart('.'));
        return constraint.Text("IsDriving") == "0" || driven.Intersect(paths).Any();
    }

    private void GiveNewIds(IEnumerable<XElement> added)
    {
        var used = new[] { versions.Ours, versions.Theirs }.SelectMany(side =>
            side.Object(name)!.Descendants("Geometry")
        );
        var last = used.Select(entity => entity.Whole("id")).DefaultIfEmpty().Max();
        foreach (var entity in added.ToList())
        {
            last++;
            foreach (var id in entity.DescendantsAndSelf().Attributes("id"))
                id.SetValue(last);
        }
    }

    private void RenumberFormulas(DocumentVersion version, SketchLists sketch, List<string> keys)
    {
        if (version.Object(name) is not { } owner || sketch.Constraints.Keys.SequenceEqual(keys))
            return;
        const string Number = @"Constraints\[(\d{1,6})\]";
        var fromOthers = new Regex($@"(?<={Links.PatternOf(name, owner.ValueOf("Label")?.Value ?? name)}\.){Number}");
        var fromItself = new Regex($@"(?<![\w>]\.|\w){Number}");
        foreach (var formula in Links.FormulasIn(version.Data).ToList())
            formula.Change(fromOthers.Replace(formula.Value, Renumbered));
        foreach (var expression in owner.Descendants("Expression").ToList())
        {
            if (fromItself.Match(expression.Text("path")) is { Success: true } path && PlaceOf(path) < 0)
            {
                var list = expression.Parent!;
                list.SetItems("Expression", [.. list.Elements("Expression").Except([expression])]);
            }

            foreach (var text in expression.Attributes("path").Concat(expression.Attributes("expression")))
                text.Change(fromItself.Replace(text.Value, Renumbered));
        }

        string Renumbered(Match found) => $"Constraints[{PlaceOf(found)}]";

        int PlaceOf(Match found) =>
            int.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture) is var old && old < sketch.Constraints.Count
                ? keys.IndexOf(sketch.Constraints.GetAt(old).Key)
                : -1;
    }
}
