using System.Numerics;
using System.Text.Json.Nodes;
using FeatureHistory.Topology.Structure;
using SharpGLTF.Schema2;
using Material = SharpGLTF.Schema2.Material;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// Binary glTF: a node for each feature with the faces that it made, in their colours. The node around them turns
/// millimetres with z up into the format's metres with y up.
/// </summary>
internal sealed class GlbFile(Export export)
{
    private readonly Design design = export.Part.Design;
    private readonly FaceNames names = new(export.Part.Design);
    private readonly ModelRoot root = ModelRoot.CreateModel();
    private readonly OrderedDictionary<(string Id, string? Colour), int> tags = [];
    private readonly Dictionary<string, Material> materials = [];

    public static byte[] Write(Export export) => new GlbFile(export).Write();

    private static float Linear(byte channel)
    {
        var share = channel / 255f;
        return share <= 0.04045f ? share / 12.92f : MathF.Pow((share + 0.055f) / 1.055f, 2.4f);
    }

    private byte[] Write()
    {
        var skin = export.ReadSkin(TagOf);
        var origin = default(Coordinates);
        var mesh = RoundedMesh.InSingles(skin);
        if (!mesh.IsTrueTo(export.Part.Model.Result))
        {
            origin = Coordinates.Of(skin.Points[0]).Each(coordinate => (float)coordinate);
            mesh = RoundedMesh.InSingles(skin, origin);
        }

        root.Asset.Generator = "Feature History";
        root.Asset.Extras = new JsonObject { ["source"] = export.Pedigree };
        root.DefaultScene = root.UseScene(0);
        var part = root.DefaultScene.CreateNode(export.Name);
        part.LocalMatrix =
            Matrix4x4.CreateTranslation(Single(origin))
            * new Matrix4x4(0.001f, 0, 0, 0, 0, 0, -0.001f, 0, 0, 0.001f, 0, 0, 0, 0, 0, 1);
        foreach (var feature in mesh.Facets.GroupBy(facet => tags.GetAt(facet.Tag).Key.Id))
        {
            var faces = root.CreateMesh(feature.Key);
            part.CreateNode(feature.Key).Mesh = faces;
            foreach (var alike in feature.GroupBy(facet => tags.GetAt(facet.Tag).Key.Colour))
                Add(faces.CreatePrimitive(), alike, alike.Key);
        }

        return [.. root.WriteGLB()];
    }

    private static Vector3 Single(Coordinates point) => new((float)point.X, (float)point.Y, (float)point.Z);

    // With no normals, a viewer shades each triangle flat.
    private void Add(MeshPrimitive primitive, IEnumerable<RoundedTriangle> facets, string? colour)
    {
        var (points, triangles) = RoundedMesh.Indexed(facets);
        var positions = root.CreateAccessor();
        var indices = root.CreateAccessor();
        positions.SetVertexData(
            View(points.ConvertAll(Single), BufferMode.ARRAY_BUFFER),
            0,
            points.Count,
            SharpGLTF.Memory.AttributeFormat.Float3
        );
        indices.SetIndexData(
            View([.. triangles.SelectMany(triangle => triangle)], BufferMode.ELEMENT_ARRAY_BUFFER),
            0,
            3 * triangles.Count,
            IndexEncodingType.UNSIGNED_INT
        );
        primitive.SetVertexAccessor("POSITION", positions);
        primitive.SetIndexAccessor(indices);
        primitive.Material = materials.GetOrAdd(colour ?? "", () => MaterialOf(colour));
    }

    private BufferView View<T>(List<T> items, BufferMode target)
        where T : struct =>
        root.UseBufferView(
            System.Runtime.InteropServices.MemoryMarshal.AsBytes<T>([.. items]).ToArray(),
            target: target
        );

    private Material MaterialOf(string? colour)
    {
        var material = root.CreateMaterial(colour ?? "plain");
        var shade = Colours.Of(colour, export.Reporter);
        material.InitializePBRMetallicRoughness();
        var basis = material.FindChannel("BaseColor")!.Value;
        var finish = material.FindChannel("MetallicRoughness")!.Value;
        basis.Color = new Vector4(Linear(shade.R), Linear(shade.G), Linear(shade.B), 1);
        finish.SetFactor("MetallicFactor", 0);
        finish.SetFactor("RoughnessFactor", 0.6f);
        return material;
    }

    private int TagOf(IReadOnlyList<Origin> origins)
    {
        if (names.First(origins) is not { } first)
            return tags.GetOrAdd((export.Name, null), () => tags.Count);
        var maker = design[first.Primitive];
        var colour = design.AttributesOf(maker, names.Of(first))["colour"] as Value.Text;
        return tags.GetOrAdd((maker.Id, colour?.Content), () => tags.Count);
    }
}
