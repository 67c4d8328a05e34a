namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>The formats that hold meshes. Each mesh becomes a feature whose id is the word <c>mesh</c>.</summary>
internal static class MeshFormats
{
    private static readonly OrderedDictionary<string, Reader> Readers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".stl"] = (file, reporter) => [new PlacedMesh(StlReader.Read(file, reporter))],
        [".obj"] = (file, reporter) => [new PlacedMesh(ObjReader.Read(file, reporter))],
        [".off"] = (file, reporter) => [new PlacedMesh(OffReader.Read(file.Decode(reporter)))],
        [".3mf"] = (file, _) => ThreeMfReader.Read(file),
    };

    private delegate List<PlacedMesh> Reader(InputFile file, IReporter reporter);

    public static IEnumerable<string> Extensions => Readers.Keys;

    public static bool Knows(string name) => Readers.ContainsKey(Path.GetExtension(name));

    public static List<FeatureTree> Read(InputFile file, AffineMap map, IReporter reporter, string? colour = null)
    {
        var meshes = Readers[Path.GetExtension(file.Name)](file, reporter).FindAll(placed => placed.Mesh.HasArea);
        foreach (var placed in meshes)
            Limits.RequireAtMost(placed.Mesh.Faces.Count, Limits.MostFacetsOfShape, "facets in one mesh");
        Limits.RequireAtMost(meshes.Sum(placed => (long)placed.Mesh.Faces.Count), Limits.MostFacetsOfFile, "facets");
        Limits.RequireAtMost(meshes.Sum(placed => 3L * placed.Mesh.Points.Count), Limits.MostValues, "coordinates");
        if (meshes.Count == 0)
            reporter.Warn($"{file.Name} has no face");
        foreach (var placed in meshes.DistinctBy(placed => placed.Mesh))
        {
            var place = placed.Name is null ? file.Name : $"{file.Name}: {placed.Name}";
            placed.Mesh.Mend((_, clause) => reporter.Warn($"{place}: {clause}"));
        }

        return meshes.ConvertAll(placed => new FeatureTree(FeatureOf(placed), []) { Source = file.Name });

        Definition FeatureOf(PlacedMesh placed) =>
            placed.Mesh.ToFeature(
                "mesh",
                [
                    .. Placement.FieldsFor(placed.Map.Then(map)),
                    .. Attributes.FieldsFor(colour ?? placed.Colour, placed.Name),
                ]
            );
    }
}

internal sealed record PlacedMesh(MeshData Mesh, string? Name = null, string? Colour = null)
{
    public AffineMap Map { get; init; } = AffineMap.Identity;
}
