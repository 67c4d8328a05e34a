namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>Wavefront OBJ: its vertices and polygons, as one mesh. No material file is opened.</summary>
internal static class ObjReader
{
    private static readonly string[] ForDisplay =
    [
        "vt",
        "vn",
        "vp",
        "g",
        "o",
        "s",
        "mg",
        "usemtl",
        "mtllib",
        "usemap",
        "maplib",
        "lod",
        "bevel",
        "c_interp",
        "d_interp",
        "shadow_obj",
        "trace_obj",
    ];

    public static MeshData Read(InputFile file, IReporter reporter)
    {
        var mesh = new MeshData();
        var faces = new List<(TextLine Line, int[] Face)>();
        var thin = default(TextLine);
        var text = file.Decode(reporter);
        if (string.IsNullOrWhiteSpace(text))
            throw new InvalidInputException("there is nothing to read; expected lines such as 'v 0 0 0'");
        foreach (var line in TextLine.AllOf(text, continues: true))
        {
            switch (line.Keyword)
            {
                case "v":
                    Limits.RequireAtMost(mesh.Points.Count + 1, MeshData.MostPoints, "vertices");
                    mesh.Points.Add(line.PointAt(1));
                    break;
                case "f" or "fo":
                    Limits.RequireAtMost(faces.Count + 1, Limits.MostFacetsOfShape, "facets");
                    faces.Add(
                        (line, [.. line.Words.Skip(1).Select(word => line.Whole(word.Split('/')[0])).Select(Absolute)])
                    );
                    break;
                case "l" or "p":
                    thin ??= line;
                    break;
                case "cstype" or "curv" or "curv2" or "surf":
                    throw line.Fault("free-form curves and surfaces cannot be read; export the part as polygons");
                case var other when !ForDisplay.Contains(other):
                    throw line.Fault(
                        $"expected 'v', 'f' or another OBJ statement, but found {new Value.Text(line.Words[0]).Quote()}"
                    );
            }
        }

        foreach (var (line, face) in faces)
        {
            if (face.Length < 3)
                throw line.Fault($"a face needs 3 vertices, and has {face.Length}");
            var bad = Array.FindIndex(face, index => index < 0 || index >= mesh.Points.Count);
            if (bad >= 0)
                throw line.Fault(
                    $"there is no vertex {line.Words[bad + 1].Split('/')[0]}; they are numbered 1 to {mesh.Points.Count}"
                );
            mesh.Faces.Add(face);
        }

        if (thin is not null)
            reporter.Warn($"{file.Name}: line {thin.Number}: lines and points are left out");
        return mesh;

        // A negative index counts back from the last vertex so far.
        int Absolute(int index) => index < 0 ? mesh.Points.Count + index : index - 1;
    }
}
