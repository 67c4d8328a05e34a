using System.Globalization;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>
/// FreeCAD numbers new objects on from the last, so two people who each add a Pocket both get one name.
/// </summary>
internal static class NewNames
{
    /// <summary>Gives their new objects other names, labels and ids than ours have.</summary>
    public static void TellApart(Three<DocumentVersion> versions, IReporter reporter)
    {
        var (ancestor, ours, theirs) = versions;
        var added = theirs.Names.Except(ancestor.Names).ToList();
        var common = added.Intersect(ours.Names).ToList();

        // Both sides may have got the very same objects, as from one pull.
        if (
            common.TrueForAll(name =>
                AreAlike(name) && Links.InputsOf(theirs, name).Intersect(added).All(common.Contains)
            )
        )
            added = [.. added.Except(common)];
        var labels = new[] { ours, theirs }.SelectMany(side => side.Names.Select(name => LabelOf(side, name)));
        var taken = ours.Names.Concat(theirs.Names).Concat(ancestor.Names).Concat(labels).ToHashSet();
        var ourLabels = ours.Names.Select(name => LabelOf(ours, name)).ToHashSet();
        var lastId = new[] { ours, theirs }
            .SelectMany(side => side.Headings.Elements("Object"))
            .Select(heading => heading.Whole("id"))
            .DefaultIfEmpty()
            .Max();
        foreach (var name in added)
        {
            var id = theirs.Heading(name)!.Attribute("id");
            if (id is not null && ours.Headings.Elements("Object").Any(heading => heading.Text("id") == id.Value))
                id.SetValue(++lastId);
            var label = LabelOf(theirs, name);
            var newName = ours.Heading(name) is null ? name : Free(name, taken);
            var newLabel =
                label == name && newName != name ? newName
                : ourLabels.Contains(label) ? Free(label, taken)
                : label;
            if (newName != name || newLabel != label)
                Links.Rename(theirs, name, newName, newLabel);
            if (newName != name && !theirs.Heading(newName).Text("type").StartsWith("App::", StringComparison.Ordinal))
                reporter.Warn($"both sides have added a '{name}', so theirs is now '{newName}'");
        }

        bool AreAlike(string name) => !PropertyMerge.Differ(ours.Object(name), theirs.Object(name));
    }

    private static string LabelOf(DocumentVersion side, string name) =>
        side.Object(name).ValueOf("Label")?.Value ?? name;

    private static string Free(string name, HashSet<string> taken)
    {
        var stem = name.TrimEnd([.. "0123456789"]);
        return Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => stem + number.ToString("000", CultureInfo.InvariantCulture))
            .First(taken.Add);
    }
}
