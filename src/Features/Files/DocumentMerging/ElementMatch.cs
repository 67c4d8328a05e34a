using System.Globalization;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>Finds a face, an edge or a vertex of one stored shape in another, by its place in space.</summary>
internal static class ElementMatch
{
    // An edge's points are this near to its curve.
    private const double Near = 0.01;

    /// <summary>Whether two shapes number their elements alike, whatever their sizes.</summary>
    public static bool AreNumberedAlike(StoredShape? one, StoredShape? other) =>
        one is null || other is null || Outline(one).SequenceEqual(Outline(other));

    /// <summary>Null unless there is just one.</summary>
    /// <param name="element">Such as <c>Edge12</c>.</param>
    public static string? Find(string element, StoredShape from, StoredShape to)
    {
        try
        {
            var word = element.TrimEnd([.. "0123456789"]);
            List<bool> matches = word switch
            {
                "Vertex" => to.Vertices.ConvertAll(vertex => vertex.DistanceTo(from.Vertex(element)) < Near),
                "Edge" => to.Edges.ConvertAll(edge => Overlap(from.Edge(element), edge)),
                "Face" => to.Faces.ConvertAll(face => Overlap(from.Face(element), face)),
                _ => [],
            };
            return matches.Count(match => match) == 1
                ? word + (matches.IndexOf(true) + 1).ToString(CultureInfo.InvariantCulture)
                : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    // For each face, whether it is flat and the numbers of its edges.
    private static IEnumerable<int> Outline(StoredShape shape)
    {
        var numbers = shape.Edges.Index().ToDictionary(edge => edge.Item.Use.Identity, edge => edge.Index);
        return shape.Faces.SelectMany(face =>
            face.Edges.Select(edge => numbers[edge.Use.Identity]).Append(face.Plane is null ? -1 : -2)
        );
    }

    // One lies along the other, which may have been shortened or lengthened.
    private static bool Overlap(StoredEdge one, StoredEdge other) =>
        one.HasCurve
        && other.HasCurve
        && (
            Array.TrueForAll(one.Points, point => other.DistanceTo(point) < Near)
            || Array.TrueForAll(other.Points, point => one.DistanceTo(point) < Near)
        );

    // They lie in one surface, and have some of their rim in common.
    private static bool Overlap(StoredFace one, StoredFace other)
    {
        var shared = one.Edges.Count(edge => other.Edges.Exists(rim => Overlap(edge, rim)));
        if (one.Plane is var (point, normal) && other.Plane is var (otherPoint, otherNormal))
            return shared > 0
                && normal.DistanceTo(otherNormal) < 1e-6
                && Math.Abs((point - otherPoint).Dot(normal)) < 1e-6;
        return one.Plane is null && other.Plane is null && shared > 1;
    }
}
