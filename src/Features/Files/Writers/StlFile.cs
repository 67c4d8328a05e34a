using System.Text;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>STL: binary, unless single precision would distort the part.</summary>
internal static class StlFile
{
    public static byte[] Write(Export export)
    {
        var skin = export.ReadSkin();
        var mesh = RoundedMesh.InSingles(skin);
        var isBinary = mesh.IsTrueTo(export.Part.Model.Result);
        if (!isBinary)
        {
            export.Reporter.Warn("single precision would distort this part, so the STL is written as text");
            mesh = RoundedMesh.InDoubles(skin);
        }

        mesh.WarnOfSharedEdges(export.Reporter);
        return isBinary ? Binary(mesh.Facets, export.ShortPedigree) : Text(mesh.Facets, export.Pedigree);
    }

    private static byte[] Binary(List<RoundedTriangle> facets, string header)
    {
        var bytes = new byte[84 + 50 * facets.Count];
        using var writer = new BinaryWriter(new MemoryStream(bytes));
        writer.Write(Encoding.ASCII.GetBytes(header.PadRight(80)), 0, 80);
        writer.Write(facets.Count);
        foreach (var facet in facets)
        {
            foreach (var (x, y, z) in (ReadOnlySpan<Coordinates>)[facet.TwiceArea.Unit, facet.A, facet.B, facet.C])
            foreach (var coordinate in (ReadOnlySpan<double>)[x, y, z])
                writer.Write((float)coordinate);
            writer.Write((ushort)0);
        }

        return bytes;
    }

    private static byte[] Text(List<RoundedTriangle> facets, string header) =>
        Encoding.ASCII.GetBytes(
            string.Concat([
                $"solid part {header}\n",
                .. facets.Select(f =>
                    $"facet normal {f.TwiceArea.Unit}\n outer loop\n  vertex {f.A}\n  vertex {f.B}\n  vertex {f.C}\n endloop\nendfacet\n"
                ),
                "endsolid part\n",
            ])
        );
}
