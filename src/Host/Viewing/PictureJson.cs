using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Projected.Pictures;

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
                select Describe(pair.Key, pair.Value, old),
            ]),
            ["rows"] = new JsonObject
            {
                ["runs"] = Numbers(rows.Runs),
                ["fresh"] = new JsonArray([.. rows.Fresh.Select(Describe)]),
            },
        };
    }

    private static JsonObject Describe(PatchName name, PicturePatch patch, PicturePatch? old)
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
            ("colour", patch.Colour),
            ("runs", Numbers(splice.Runs)),
            ("fresh", JsonValue.Create(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(points)).ToArray()))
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
            ("error", row.Error)
        );

    private static JsonArray Numbers(List<int> numbers) => new([.. numbers.Select(number => (JsonNode)number)]);
}
