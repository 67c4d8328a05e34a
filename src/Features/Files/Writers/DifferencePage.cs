using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>One web page that needs nothing else: a list of changes, beside the part to turn.</summary>
internal static class DifferencePage
{
    public static byte[] Write(string title, IEnumerable<string> lines, Scenery scenery)
    {
        // The default encoder escapes all that could end the script in which this stands.
        var data = new JsonObject
        {
            ["title"] = title,
            ["lines"] = new JsonArray([.. lines.Select(line => (JsonNode)line)]),
            ["part"] = Packed(scenery.Whole),
            ["added"] = Packed(scenery.Added),
            ["removed"] = Packed(scenery.Removed),
        };
        using var page = new StreamReader(
            typeof(DifferencePage).Assembly.GetManifestResourceStream("DifferencePage.html")!
        );
        return Encoding.UTF8.GetBytes(page.ReadToEnd().Replace("{{data}}", data.ToJsonString()));
    }

    // Six floats for each corner: where it is, and its normal.
    private static string Packed(List<ShadedTriangle> triangles)
    {
        Vector3[] vectors = [.. triangles.SelectMany(one => one.Corners.Zip(one.Normals)).SelectMany(Both)];
        return Convert.ToBase64String(MemoryMarshal.AsBytes(vectors.AsSpan()));

        static Vector3[] Both((Vector3 Point, Vector3 Normal) corner) => [corner.Point, corner.Normal];
    }
}
