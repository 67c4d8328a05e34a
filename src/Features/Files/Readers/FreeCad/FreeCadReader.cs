namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Reads a FreeCAD document. It builds the design as it goes, since FreeCAD names a face or an edge by its number in a
/// shape, which only its place in space can turn into one of our names.
/// </summary>
internal static class FreeCadReader
{
    public static DesignTree Read(InputFile file, IReporter reporter)
    {
        using var document = new FreeCadDocument(file.Content);
        var roots = file.Body is { } name ? [BodyNamed(document, name)] : SolidTree.RootsOf(document);
        if (roots.Count == 0)
            throw new InvalidInputException("it has no Body and no other solid");
        var state = new ImportState(document, [.. roots.SelectMany(SolidTree.Within)], reporter);
        var solids = new SolidImport(
            state,
            file.Folder?.Mesher is { } mesher ? new FrozenShapes(state, mesher, reporter) : null
        );
        AddAll(state, solids, roots, 0);
        return state.Workshop.ToTree();
    }

    private static DocumentObject BodyNamed(FreeCadDocument document, string name)
    {
        if (document.Find(name) is { IsBody: true } body)
            return body;
        var solids = document.Objects.Where(item => item.IsBody).Union(SolidTree.RootsOf(document)).ToList();
        var known = string.Join(", ", solids.Take(20).Select(item => item.Title).DefaultIfEmpty("none"));
        return solids.Find(item => item.Name == name)
            ?? solids.Find(item => item.Label == name)
            ?? throw new InvalidInputException($"it has no Body {new Value.Text(name).Quote()}; it has {known}");
    }

    // Each Part around some roots becomes a group.
    private static void AddAll(ImportState state, SolidImport solids, List<DocumentObject> roots, int depth)
    {
        Additions.RequireDepth(2 * depth, roots[0].Name);
        foreach (var together in roots.GroupBy(root => PartsAround(root).ElementAtOrDefault(depth) ?? root))
        {
            if (together.Key.Type != "App::Part")
            {
                solids.Add(together.Key);
                continue;
            }

            state.Workshop.Open(
                state
                    .Start(together.Key, "group")
                    .With(PlacementFields.Of(state, together.Key, "Placement", Pose.Identity))
            );
            AddAll(state, solids, [.. together], depth + 1);
            state.Workshop.Close();
        }

        IEnumerable<DocumentObject> PartsAround(DocumentObject root) =>
            state.Document.HoldersOf(root).Where(holder => holder.Type == "App::Part").Reverse();
    }
}
