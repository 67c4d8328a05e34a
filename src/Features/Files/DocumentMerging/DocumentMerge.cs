using System.Xml.Linq;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>
/// A merged FreeCAD document, with the names of the objects whose shapes each side has added or changed.
/// </summary>
internal sealed record MergedDocument(byte[] Content, IReadOnlySet<string> Ours, IReadOnlySet<string> Theirs);

/// <summary>
/// The three-way merge of FreeCAD documents: object by object, and property by property. Their changes are moved into
/// our document, and all that they touch is marked for FreeCAD to recompute.
/// </summary>
internal sealed class DocumentMerge
{
    private readonly Three<DocumentVersion> versions;
    private readonly Conflicts conflicts;
    private readonly IReporter reporter;

    private DocumentMerge(Three<DocumentVersion> versions, Settlement settlement, IReporter reporter)
    {
        this.versions = versions;
        this.reporter = reporter;
        conflicts = new Conflicts(settlement);
    }

    private DocumentVersion Merged => versions.Ours;

    /// <exception cref="MergeConflictException">It names each conflict that is not settled.</exception>
    public static MergedDocument Of(Three<InputFile> files, Settlement settlement, IReporter reporter)
    {
        var versions = files.Select(file =>
            InvalidInputException.Within(file.Name, () => new DocumentVersion(file.Content))
        );
        return new DocumentMerge(versions, settlement, reporter).Run();
    }

    private static bool IsOfType(DocumentVersion version, string name, string type) =>
        version.Heading(name).Text("type").StartsWith(type, StringComparison.Ordinal);

    private MergedDocument Run()
    {
        WarnOfOtherPrograms();
        NewNames.TellApart(versions, reporter);
        var (ours, theirs) = (ChangedBy(versions.Ours), ChangedBy(versions.Theirs));
        var common = Merged.Names.Intersect(versions.Theirs.Names).ToList();
        var mending = new ElementMending(versions);
        var stacks = common
            .Where(name => IsOfType(Merged, name, "PartDesign::Body"))
            .Select(name => new BodyStack(name, versions))
            .Where(stack => stack.IsChangedByBoth)
            .ToList();
        var ourShapes = Merged.Data.Descendants("Part").ToHashSet();
        var gone = Deletions();

        var sketches = common.FindAll(name => IsOfType(Merged, name, "Sketcher::SketchObject"));
        sketches.ForEach(name => new StoredSketchMerge(name, versions, conflicts).Run());
        new PropertyMerge("document", versions.Select(XElement? (version) => version.Root), conflicts).Run([]);
        foreach (var name in common)
            MergeProperties(name, sketches.Contains(name), stacks, mending.Renumberer(name));
        MergeLists(gone);
        var restacked = stacks.SelectMany(stack => stack.Relink()).ToHashSet();
        RequireWhole(gone);
        conflicts.RequireSettled("merge the documents");

        mending.Run(restacked, reporter);
        ForgetElementMaps(Merged.Data.Descendants("Part").Except(ourShapes).ToList());
        if (theirs.Count > 0 || gone.Count > 0)
            MarkStale([.. ours, .. theirs, .. restacked]);
        return new MergedDocument(Merged.ToBytes(), ours, theirs);
    }

    private void WarnOfOtherPrograms()
    {
        var programs = versions.Select(version => version.Root.Text("ProgramVersion").Split('R')[0]);
        if (programs.Ours != programs.Theirs)
            reporter.Warn(
                $"the sides were saved by FreeCAD {programs.Ours} and {programs.Theirs}, which store some things differently; save both with one version if there are false conflicts"
            );
    }

    // With the features that are made from a changed sketch.
    private HashSet<string> ChangedBy(DocumentVersion side)
    {
        var changed = side
            .Names.Where(name =>
                PropertyMerge.Differ(side.Object(name), versions.Ancestor.Object(name), onlyShaping: true)
            )
            .ToHashSet();
        changed.UnionWith([
            .. side.Names.Where(name => changed.Contains(side.Object(name).ValueOf("Profile")?.Value ?? "")),
        ]);
        return changed;
    }

    private HashSet<string> Deletions()
    {
        var gone = new HashSet<string>();
        foreach (
            var name in versions.Ancestor.Names.Where(name =>
                Merged.Heading(name) is null || versions.Theirs.Heading(name) is null
            )
        )
        {
            var keeper = Merged.Heading(name) is null ? Choice.Theirs : Choice.Ours;
            var kept = versions[keeper].Object(name);
            var deeds = versions.Select(version => new Value.Text(
                version.Heading(name) is null ? "deleted" : "changed"
            ));
            var isChanged =
                kept is not null && PropertyMerge.Differ(kept, versions.Ancestor.Object(name), onlyShaping: true);
            if (!isChanged || conflicts.Settle(new Conflict(name, "object", deeds.Ours, deeds.Theirs)) != keeper)
                gone.Add(name);
        }

        return gone;
    }

    private void MergeProperties(string name, bool isSketch, List<BodyStack> stacks, Choice? renumberer)
    {
        var merge = new PropertyMerge(name, versions.Select(version => version.Object(name)), conflicts);
        List<string> settled = isSketch ? [.. StoredSketchMerge.Properties] : [];
        if (stacks.Exists(stack => stack.Name == name))
            settled.Add("Tip");
        if (stacks.Exists(stack => stack.Solids.Contains(name)))
            settled.Add("BaseFeature");

        // Links name the elements of this shape, so it must be the one whose numbers they have.
        if (renumberer is not null)
            settled.Add("Shape");
        if (renumberer == Choice.Theirs)
            merge.Take("Shape");
        merge.Run(settled);
    }

    private void MergeLists(HashSet<string> gone)
    {
        var theirs = versions.Theirs;
        var names = Merged.Names.Union(theirs.Names).Except(gone).ToList();
        var headings = names.ConvertAll(name => Merged.Heading(name) ?? theirs.Heading(name)!);
        var views = names.Select(ViewOf).OfType<XElement>().ToList();
        Merged.Data.SetItems(
            "Object",
            [.. names.Select(name => Merged.Object(name) ?? theirs.Object(name)).OfType<XElement>()]
        );
        Merged.Views?.SetItems("ViewProvider", views);
        if (Merged.Names.SequenceEqual(names))
            return;

        // The dependencies come first, one for each object. They serve only to load a part of the document.
        Merged.Headings.Elements("Object").Remove();
        if (Merged.Headings.Attribute("Dependencies") is not null)
            Merged.Headings.SetItems("ObjectDeps", names.ConvertAll(DependenciesOf));
        Merged.Headings.SetItems("Object", headings);

        XElement DependenciesOf(string name)
        {
            var inputs = Links.In(Merged.Object(name) ?? new XElement("Object")).Select(link => link.Target.Value);
            var listed = new[] { Merged, theirs }
                .SelectMany(side => side.Headings.Elements("ObjectDeps"))
                .Where(one => one.Text("Name") == name);
            var all = listed.Elements("Dep").Select(one => one.Text("Name")).Union(inputs).Intersect(names).ToList();
            return new XElement(
                "ObjectDeps",
                new XAttribute("Name", name),
                new XAttribute("Count", all.Count),
                all.Select(one => new XElement("Dep", new XAttribute("Name", one)))
            );
        }

        XElement? ViewOf(string name)
        {
            var all = versions.Select(version => new XmlContent(version.Views.Child("ViewProvider", name)));
            return all[all.Changer() ?? Choice.Ours].Element ?? all.Ours.Element ?? all.Theirs.Element;
        }
    }

    // No choice of one value mends these, so they are refused as they are.
    private void RequireWhole(HashSet<string> gone)
    {
        foreach (var owner in Merged.Data.Elements("Object"))
        {
            var name = owner.Text("name");
            if (Links.In(owner).FirstOrDefault(link => gone.Contains(link.Target.Value)) is { } lost)
                Refuse($"'{name}' is made from '{lost.Target.Value}', which the other side has deleted");
            if (
                Links
                    .FormulasIn(owner)
                    .Any(formula => formula.Value.Contains("Constraints[-1]", StringComparison.Ordinal))
            )
                Refuse($"a formula of '{name}' names a constraint that the other side has deleted");
            var names = owner
                .Descendants("Cell")
                .Attributes("alias")
                .Concat(owner.Descendants("Constrain").Attributes("Name"));
            if (
                names
                    .Select(one => one.Value)
                    .Where(one => one != "")
                    .CountBy(one => one)
                    .FirstOrDefault(one => one.Value > 1)
                    .Key is
                { } twice
            )
                Refuse($"both sides have given the name '{twice}' to something in '{name}'");
        }

        void Refuse(string reason)
        {
            conflicts.RequireSettled("merge the documents");
            throw new InvalidInputException($"cannot merge the documents: {reason}");
        }
    }

    // Their shapes' names of elements are made of their table of strings, and ours has another.
    private static void ForgetElementMaps(List<XElement> parts)
    {
        foreach (var part in parts)
        {
            part.Attributes("HasherIndex").Remove();
            part.ElementsAfterSelf("ElementMap2").Remove();
            part.ElementsAfterSelf("ElementMap").FirstOrDefault()?.ReplaceWith(new XElement("ElementMap"));
        }
    }

    private void MarkStale(HashSet<string> changed)
    {
        var inputs = Merged.Names.ToDictionary(name => name, name => Links.InputsOf(Merged, name).ToList());
        for (var known = -1; known < changed.Count; )
        {
            known = changed.Count;
            changed.UnionWith([.. inputs.Where(one => one.Value.Exists(changed.Contains)).Select(one => one.Key)]);
        }

        foreach (var name in changed)
            Merged.Heading(name)?.SetAttributeValue("Touched", "1");
    }
}
