using System.Text.RegularExpressions;

namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>
/// Geomview's OFF, as text. Normals, colours and texture coordinates after a vertex or a face are passed over.
/// </summary>
internal static partial class OffReader
{
    public static MeshData Read(string text)
    {
        using var lines = TextLine.AllOf(text).GetEnumerator();
        var counts = lines.MoveNext()
            ? lines.Current
            : throw new InvalidInputException("there is nothing to read; expected 'OFF'");

        // The keyword may be left out, and the counts may follow it on its line, even without a space.
        if (Keyword().Match(counts.Words[0]) is { Success: true } keyword)
        {
            string[] rest = [.. counts.Words.Skip(1).Prepend(keyword.Groups["count"].Value).Where(word => word != "")];
            counts = rest.Length > 0 ? counts with { Words = rest } : Next("the numbers of vertices and faces");
        }

        if (counts.Words.Length < 2 || !char.IsAsciiDigit(counts.Words[0][0]) || !char.IsAsciiDigit(counts.Words[1][0]))
            throw counts.Fault(
                "expected 'OFF' and the numbers of vertices and faces; binary and n-dimensional files cannot be read"
            );
        var mesh = new MeshData();
        var points = counts.Whole(counts.Words[0]);
        var faces = counts.Whole(counts.Words[1]);
        Limits.RequireAtMost(points, MeshData.MostPoints, "vertices");
        Limits.RequireAtMost(faces, Limits.MostFacetsOfShape, "facets");
        for (var i = 0; i < points; i++)
            mesh.Points.Add(Next($"vertex {i + 1} of {points}").PointAt(0));
        for (var i = 0; i < faces; i++)
        {
            var line = Next($"face {i + 1} of {faces}");
            var corners = line.Whole(line.Words[0]);
            if (corners < 1 || corners >= line.Words.Length)
                throw line.Fault($"a face of {corners} vertices lists {line.Words.Length - 1}");
            int[] face = [.. line.Words.Skip(1).Take(corners).Select(line.Whole)];
            if (Array.FindAll(face, index => index < 0 || index >= points) is [var stray, ..])
                throw line.Fault($"there is no vertex {stray}; they are numbered 0 to {points - 1}");
            if (corners >= 3)
                mesh.Faces.Add(face);
        }

        return lines.MoveNext()
            ? throw lines.Current.Fault($"the file goes on after the {faces} faces that it announced")
            : mesh;

        TextLine Next(string what) =>
            lines.MoveNext()
                ? lines.Current
                : throw new InvalidInputException($"the file is cut short: it ends before {what}");
    }

    [GeneratedRegex("^(ST)?C?N?OFF(?<count>[0-9]*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();
}
