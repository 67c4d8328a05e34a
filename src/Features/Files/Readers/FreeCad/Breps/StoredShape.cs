using System.Globalization;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// The shape that FreeCAD computed for an object, with its elements in the order of FreeCAD's numbers.
/// </summary>
internal sealed class StoredShape(NodeUse root, byte[] content)
{
    /// <summary>The BREP file.</summary>
    public byte[] Content => content;

    public List<StoredFace> Faces => field ??= root.Find(NodeKind.Face).ConvertAll(face => new StoredFace(face));

    public List<StoredEdge> Edges => field ??= root.Find(NodeKind.Edge).ConvertAll(edge => new StoredEdge(edge));

    public List<Xyz> Vertices =>
        field ??= root.Find(NodeKind.Vertex).ConvertAll(vertex => vertex.Location.Pose.Apply(vertex.Node.Point));

    public int SolidCount => root.Find(NodeKind.Solid).Count;

    private ILookup<(BrepNode, Sequence<(int, int)>), StoredFace> FacesByEdge =>
        field ??= Faces
            .SelectMany(face => face.Edges, (face, edge) => (face, edge))
            .ToLookup(use => use.edge.Use.Identity, use => use.face);

    /// <summary>Null if the file holds no shape.</summary>
    public static StoredShape? Read(byte[] content) => BrepReader.Read(content) is { } root ? new(root, content) : null;

    /// <param name="name">Such as <c>Face3</c>.</param>
    public StoredFace Face(string name) => Numbered(Faces, "Face", name);

    public StoredEdge Edge(string name) => Numbered(Edges, "Edge", name);

    public Xyz Vertex(string name) => Numbered(Vertices, "Vertex", name);

    /// <summary>The faces on which an edge lies, in the order of their numbers.</summary>
    public List<StoredFace> FacesAt(StoredEdge edge) => [.. FacesByEdge[edge.Use.Identity]];

    public (double Area, double Volume, double CurvedArea) Measure()
    {
        var centre = Vertices.FirstOrDefault();
        var parts = Faces.ConvertAll(face => face.Measure(centre));
        var curved = parts.Where((_, i) => Faces[i].Plane is null).Sum(part => part.Area);
        return (parts.Sum(part => part.Area), Math.Abs(parts.Sum(part => part.Volume)), curved);
    }

    private static T Numbered<T>(List<T> elements, string word, string name) =>
        name.StartsWith(word, StringComparison.Ordinal)
        && int.TryParse(name.AsSpan(word.Length), CultureInfo.InvariantCulture, out var number)
        && number >= 1
        && number <= elements.Count
            ? elements[number - 1]
            : throw new InvalidInputException(
                $"it refers to '{name}', which is no {word.ToLowerInvariant()} of the stored shape"
            );
}
