using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Projected.Pictures;
using FeatureHistory.Topology.Geometry;

namespace FeatureHistory.Host.Viewing;

/// <summary>A picture as a change to another, which <c>Workbench/model/picture.ts</c> applies.</summary>
internal static class PictureJson
{
    public static JsonObject Of(Picture picture, Picture held)
    {
        var rows = Splice.Between(held.Rows, picture.Rows);
        return new JsonObject
        {
            ["id"] = picture.Id,
            ["since"] = held.Id,
            ["origin"] = new JsonArray(picture.Origin.X, picture.Origin.Y, picture.Origin.Z),
            ["gone"] = new JsonArray([
                .. held.Patches.Keys.Where(name => !picture.Patches.ContainsKey(name)).Select(name => $"{name}"),
            ]),
            ["patches"] = new JsonArray([
                .. from pair in picture.Patches
                let old = held.Patches.GetValueOrDefault(pair.Key)
                where !ReferenceEquals(old, pair.Value)
                select Describe(pair.Key, pair.Value, old, picture.Origin),
            ]),
            ["rows"] = new JsonObject
            {
                ["runs"] = Numbers(rows.Runs),
                ["fresh"] = new JsonArray([.. rows.Fresh.Select(Describe)]),
            },
        };
    }

    /// <summary>A whole picture of the material that comes and goes.</summary>
    public static JsonObject Of(MaterialChange material)
    {
        var (added, removed) = material;
        var builder = new PictureBuilder(
            PictureBuilder.OriginFor(added.Model.Result.Volume > 0 ? added.Model : removed.Model),
            Picture.None
        );
        new Layers(added, builder).DrawAs(Look.Added);
        new Layers(removed, builder).DrawAs(Look.Removed);
        return Of(builder.Finish([]), Picture.None);
    }

    private static JsonObject Describe(PatchName name, PicturePatch patch, PicturePatch? old, Coordinates origin)
    {
        var splice = Splice.Between(old?.Items ?? [], patch.Items);
        var corners = (int)name.Kind + 1;
        var points = new List<Vector3>(corners * splice.Fresh.Count);
        foreach (var (a, b, c) in splice.Fresh)
            points.AddRange(((ReadOnlySpan<Vector3>)[a, b, c])[..corners]);
        return new JsonObject().With(
            ("id", $"{name}"),
            ("look", name.Look.ToString().ToLowerInvariant()),
            ("corners", corners),
            ("key", name.Key),
            ("face", name.Face),
            ("volume", name.Volume == 0 ? null : name.Volume),
            ("surface", name.Surface is { } surface ? Describe(surface, origin) : null),
            ("colour", patch.Colour),
            ("runs", Numbers(splice.Runs)),
            ("fresh", JsonValue.Create(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(points)).ToArray()))
        );
    }

    private static JsonObject Describe(TrueSurface surface, Coordinates origin)
    {
        var json = new JsonObject { ["kind"] = $"{surface.Kind}".ToLowerInvariant() };
        var (x, y, z) = surface.Axis;
        var at = surface.Origin;
        return !surface.HasAxis
            ? json
            : json.With(
                ("origin", new JsonArray(at[0] - origin.X, at[1] - origin.Y, at[2] - origin.Z)),
                ("axis", new JsonArray(x, y, z)),
                ("radius", surface.Radius),
                ("slope", surface.Slope)
            );
    }

    private static JsonObject Describe(TreeRow row) =>
        new JsonObject().With(
            ("key", row.Key),
            ("id", row.Id),
            ("kind", row.Kind),
            ("op", row.Op),
            ("depth", row.Depth),
            (
                "state",
                row.IsActive ? "active"
                : row.Error is null ? "cancelled"
                : "failed"
            ),
            ("cancelled", row.IsCancelled ? true : null),
            ("error", row.Error),
            ("label", row.Label)
        );

    private static JsonArray Numbers(List<int> numbers) => new([.. numbers.Select(number => (JsonNode)number)]);
}
