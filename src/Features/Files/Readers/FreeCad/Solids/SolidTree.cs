namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>Which objects of a document are solids in their own right, and which are made of which.</summary>
internal static class SolidTree
{
    private static readonly string[] OperandLinks =
    [
        "Base",
        "Tool",
        "Shapes",
        "Links",
        "Objects",
        "Faces",
        "Source",
        "LinkedObject",
        "BaseFeature",
    ];

    private static readonly string[] Flat = ["Part::Extrusion", "Part::Revolution", "Part::Loft", "Part::Sweep"];

    public static bool IsFeature(DocumentObject item) =>
        item.Type.StartsWith("PartDesign::", StringComparison.Ordinal) && item.Has("BaseFeature") && !item.IsBody;

    /// <summary>The solid features of a Body, in order. The steps of a MultiTransform are none.</summary>
    public static List<DocumentObject> FeaturesOf(DocumentObject body)
    {
        var members = body.Objects("Group");
        var steps = members.SelectMany(member => member.Objects("Transformations")).ToHashSet();
        var features = members.FindAll(member => IsFeature(member) && !steps.Contains(member));
        var chain = new List<DocumentObject>();
        for (
            var last = body.Link("Tip")?.Target;
            last is not null && features.Contains(last) && !chain.Contains(last);
            last = last.Link("BaseFeature")?.Target
        )
            chain.Insert(0, last);
        return [.. chain, .. features.Except(chain)];
    }

    /// <summary>Those that nothing else has used up, each after all that it refers to.</summary>
    public static List<DocumentObject> RootsOf(FreeCadDocument document)
    {
        var usedUp = document.Objects.Where(UsesUp).SelectMany(OperandsOf).ToHashSet();
        var roots = document
            .Objects.Where(item =>
                !usedUp.Contains(item) && document.HolderOf(item) is not { IsBody: true } && MayBeSolid(item)
            )
            .ToList();
        var owners = roots
            .SelectMany(Within, (root, inner) => (root, inner))
            .ToLookup(pair => pair.inner, pair => pair.root);
        var ordered = new List<DocumentObject>();
        var seen = new HashSet<DocumentObject>();
        roots.ForEach(root => Visit(root, 0));
        return ordered;

        void Visit(DocumentObject root, int depth)
        {
            if (depth > Limits.MostLevelsOfGroups || !seen.Add(root))
                return;
            foreach (
                var needed in Within(root)
                    .SelectMany(inner => inner.Linked)
                    .SelectMany(linked => owners[linked].OrderBy(owner => owner != linked).Take(1))
            )
                Visit(needed, depth + 1);
            ordered.Add(root);
        }
    }

    /// <summary>An object and all that it is made of.</summary>
    public static HashSet<DocumentObject> Within(DocumentObject root)
    {
        var all = new HashSet<DocumentObject>();
        var pending = new Stack<DocumentObject>([root]);
        while (pending.TryPop(out var item))
        {
            Budget.Check();
            if (all.Add(item))
                foreach (var inner in item.IsBody ? item.Objects("Group") : OperandsOf(item))
                    pending.Push(inner);
        }

        return all;
    }

    public static List<DocumentObject> OperandsOf(DocumentObject item) =>
        item.Type == "PartDesign::Boolean" ? item.Objects(item.Has("Group") ? "Group" : "Bodies")
        : item.Type == "PartDesign::FeatureBase" || item.IsBody ? item.Objects("BaseFeature")
        : item.Type.StartsWith("Part::", StringComparison.Ordinal) || item.Type == "App::Link"
            ? [.. OperandLinks.Append("Sections").SelectMany(item.Objects).Distinct()]
        : [];

    public static bool IsOfProfile(DocumentObject item) => Flat.Contains(item.Type);

    // What is mirrored, linked or cloned stays in sight.
    private static bool UsesUp(DocumentObject item) =>
        item.Type is not ("Part::Mirroring" or "App::Link" or "PartDesign::FeatureBase")
        && (item.IsBody || MayBeSolid(item) || IsFeature(item));

    public static bool MayBeSolid(DocumentObject item)
    {
        if (item.IsBody || item.Type == "Mesh::Feature")
            return true;
        if (item.Type == "App::Link")
            return item.Link("LinkedObject")?.Target is not { } linked
                || linked.Type == "App::Part"
                || (linked.Type != item.Type && MayBeSolid(linked));
        if (
            item.IsSketch
            || item.IsBinder
            || !item.Type.StartsWith("Part", StringComparison.Ordinal)
            || item.Has("PathResource")
            || item.Has("StockType")
        )
            return false;
        try
        {
            return item.Shape is { } shape
                ? shape.SolidCount > 0
                : PrimitiveImport.ShapeOf(item) is not null || OperandsOf(item).Count > 0;
        }
        catch (InvalidInputException)
        {
            return true;
        }
    }
}
