using System.Text.RegularExpressions;
using System.Xml.Linq;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>A link to an object of the same document, or to a face, an edge or a vertex of one.</summary>
internal sealed record DocumentLink(XAttribute Target, XAttribute? Element);

/// <summary>The ways in which the objects of a document name each other.</summary>
internal static class Links
{
    public static IEnumerable<DocumentLink> In(XElement owner)
    {
        foreach (var link in owner.Descendants())
        {
            var target = link.Name.LocalName switch
            {
                "Link" => link.Attribute("value") ?? link.Attribute("obj"),
                "LinkSub" => link.Attribute("value"),
                "XLink" when link.Text("file") == "" => link.Attribute("name"),
                _ => null,
            };
            if (target is null or { Value: "" })
                continue;
            var elements = link.Elements("Sub").Attributes("value").Concat(link.Attributes("sub")).ToList();
            foreach (var element in elements.DefaultIfEmpty())
                yield return new DocumentLink(target, element);
        }
    }

    /// <summary>The formulas of expressions and of spreadsheet cells.</summary>
    public static IEnumerable<XAttribute> FormulasIn(XElement owner) =>
        owner
            .Descendants("Expression")
            .Attributes("expression")
            .Concat(owner.Descendants("Cell").Attributes("content").Where(cell => cell.Value.StartsWith('=')));

    /// <summary>Matches an object where a formula names it: by its name or its label, before a dot.</summary>
    public static string PatternOf(string name, string label) =>
        $@"(?<![\w.#<])(?:{Regex.Escape(name)}|<<{Regex.Escape(label)}>>{(Regex.IsMatch(label, @"^\w+$") ? $"|{label}" : "")})(?=\.)";

    /// <summary>The objects that one is computed from. A Body's or a folder's members count as those.</summary>
    public static IEnumerable<string> InputsOf(DocumentVersion document, string name)
    {
        if (document.Object(name) is not { } owner)
            return [];
        var formulas = string.Join(' ', FormulasIn(owner).Select(formula => formula.Value));
        var named =
            formulas == ""
                ? []
                : document.Names.Where(other =>
                    Regex.IsMatch(formulas, PatternOf(other, document.Object(other).ValueOf("Label")?.Value ?? other))
                );
        return In(owner).Select(link => link.Target.Value).Concat(named).Distinct();
    }

    /// <summary>Gives an object another name and label, wherever they stand.</summary>
    public static void Rename(DocumentVersion document, string name, string newName, string newLabel)
    {
        var label = document.Object(name).ValueOf("Label");
        var inFormulas = new Regex(PatternOf(name, label?.Value ?? name));
        var inPaths = new Regex($@"(?<=^|\.){Regex.Escape(name)}(?=\.)");
        foreach (var formula in FormulasIn(document.Data).ToList())
            formula.Change(
                inFormulas.Replace(formula.Value, found => found.Value.StartsWith('<') ? $"<<{newLabel}>>" : newName)
            );
        var links = In(document.Data).ToList();
        foreach (
            var path in links
                .Select(link => link.Element)
                .OfType<XAttribute>()
                .Concat(document.Data.Descendants("GeoExtension").Attributes("Ref"))
        )
            path.Change(inPaths.Replace(path.Value, _ => newName));
        var mentions = document.Elements.Where(element =>
            element.Name.LocalName is "Object" or "ViewProvider" or "Expand" or "ObjectDeps" or "Dep"
        );
        var names = mentions.SelectMany(element => element.Attributes("name").Concat(element.Attributes("Name")));
        foreach (
            var mention in names
                .Concat(links.Select(link => link.Target))
                .Where(mention => mention.Value == name)
                .ToList()
        )
            mention.Value = newName;
        label.Change(newLabel);
    }
}
