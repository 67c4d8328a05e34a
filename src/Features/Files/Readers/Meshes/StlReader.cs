using System.Buffers.Binary;

namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>
/// STL. A binary one is known by its length, since its header may start like a text one. Normals are not read.
/// </summary>
internal static class StlReader
{
    private const int Header = 84;
    private const int Facet = 50;

    public static MeshData Read(InputFile file, IReporter reporter)
    {
        var bytes = file.Content;
        var count = bytes.Length < Header ? -1L : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(Header - 4));
        var spare = bytes.Length - Header - Facet * count;
        if (count >= 0 && spare == 0)
            return Binary(bytes, (int)count);

        // Text has zero bytes only as UTF-16 or UTF-32, and then from its start. A count below 2²⁴ ends in one.
        var isWide =
            bytes
            is [0xFF, 0xFE, ..]
                or [0xFE, 0xFF, ..]
                or [0, 0, 0xFE, 0xFF, ..]
                or [not 0, 0, not 0, 0, ..]
                or [0, not 0, 0, not 0, ..];
        if (count < 0 || isWide || bytes[Header - 1] != 0)
            return Text(file.Decode(reporter));
        if (spare is < 0 or >= Facet)
        {
            throw new InvalidInputException(
                $"it is a binary STL that {(spare < 0 ? "is cut short" : "goes on past its end")}: "
                    + $"{count} triangles take {bytes.Length - spare} bytes, and it has {bytes.Length}"
            );
        }

        reporter.Warn($"{file.Name}: the {spare} bytes after its last triangle are passed over");
        return Binary(bytes, (int)count);
    }

    private static MeshData Binary(byte[] bytes, int count)
    {
        Limits.RequireAtMost(count, Limits.MostFacetsOfShape, "facets");
        var mesh = new MeshData { IsBinary = true };
        var known = new Dictionary<(float, float, float), Point>();
        for (var i = 0; i < count; i++)
            mesh.Add(Corner(i, 1), Corner(i, 2), Corner(i, 3));
        return mesh;

        Point Corner(int triangle, int corner)
        {
            var at = Header + Facet * triangle + 12 * corner;
            var place = (X: Single(at), Y: Single(at + 4), Z: Single(at + 8));
            if (known.TryGetValue(place, out var point))
                return point;
            if (!float.IsFinite(place.X) || !float.IsFinite(place.Y) || !float.IsFinite(place.Z))
                throw new InvalidInputException($"triangle {triangle + 1} has a corner that is not finite");
            known[place] = Point.At(Decimals.Of(place.X), Decimals.Of(place.Y), Decimals.Of(place.Z));
            return known[place];
        }

        float Single(int at) => BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(at));
    }

    // A solid's name may be anything, so all is passed over from 'solid' or 'endsolid' to the next facet or line.
    private static MeshData Text(string text)
    {
        var mesh = new MeshData();
        var corners = new List<Point>();
        var last = default(TextLine);
        var isInSolid = false;
        var isInFacet = false;
        foreach (var line in TextLine.AllOf(text))
        {
            last = line;
            for (var i = 0; i < line.Words.Length; i++)
            {
                switch (line.Words[i].ToLowerInvariant())
                {
                    case "solid" or "endsolid" when !isInFacet:
                        isInSolid = line.Words[i].Length == "solid".Length;
                        while (i + 1 < line.Words.Length && !StartsFacet(line, i + 1))
                            i++;
                        break;
                    case "facet" when isInSolid && !isInFacet:
                        isInFacet = true;
                        corners = [];
                        break;
                    case "normal" when isInFacet:
                        i += 3;
                        break;
                    case "outer" or "loop" or "endloop" when isInFacet:
                        break;
                    case "vertex" when isInFacet:
                        corners.Add(line.PointAt(i + 1));
                        i += 3;
                        break;
                    case "endfacet" when isInFacet:
                        if (corners.Count < 3)
                            throw line.Fault($"a facet needs 3 vertices, and has {corners.Count}");
                        mesh.Add(corners);
                        isInFacet = false;
                        break;
                    default:
                        var expected =
                            isInFacet ? "'vertex' or 'endfacet'"
                            : isInSolid ? "'facet' or 'endsolid'"
                            : "'solid'";
                        throw line.Fault($"expected {expected}, but found {new Value.Text(line.Words[i]).Quote()}");
                }
            }
        }

        if (last is null)
            throw new InvalidInputException("there is nothing to read; expected 'solid'");
        if (isInSolid)
            throw last.Fault("the file is cut short: it ends before 'endsolid'");
        return mesh;

        static bool StartsFacet(TextLine line, int i) =>
            line.Words[i].Equals("facet", StringComparison.OrdinalIgnoreCase)
            && "normal".Equals(line.Words.ElementAtOrDefault(i + 1), StringComparison.OrdinalIgnoreCase);
    }
}
