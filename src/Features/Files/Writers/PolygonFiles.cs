namespace FeatureHistory.Features.Files.Writers;

/// <summary>OBJ and OFF. They hold triangles, since a polygon with rounded corners would not be planar.</summary>
internal static class PolygonFiles
{
    public static string Obj(Export export)
    {
        var (points, triangles) = Read(export);
        return string.Concat([
            "# Feature History, millimetres\n",
            $"# {export.Pedigree}\n",
            .. points.Select(point => $"v {point}\n"),
            .. triangles.Select(triangle => $"f {string.Join(' ', triangle.Select(index => index + 1))}\n"),
        ]);
    }

    public static string Off(Export export)
    {
        var (points, triangles) = Read(export);
        return string.Concat([
            $"OFF\n{points.Count} {triangles.Count} 0\n",
            .. points.Select(point => $"{point}\n"),
            .. triangles.Select(triangle => $"3 {string.Join(' ', triangle)}\n"),
            $"# {export.Pedigree}\n",
        ]);
    }

    private static (List<Coordinates>, List<int[]>) Read(Export export)
    {
        var mesh = RoundedMesh.InDoubles(export.ReadSkin());
        mesh.WarnOfSharedEdges(export.Reporter);
        return RoundedMesh.Indexed(mesh.Facets);
    }
}
