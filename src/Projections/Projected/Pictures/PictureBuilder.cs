using System.Numerics;
using System.Runtime.InteropServices;
using FeatureHistory.Features.Files;
using FeatureHistory.Topology.Meshing;
using Point = FeatureHistory.Topology.Geometry.Point;

namespace FeatureHistory.Projections.Projected.Pictures;

/// <summary>
/// Gathers strokes into the patches of a picture. A patch whose stamp an earlier picture has is not drawn again.
/// </summary>
internal sealed class PictureBuilder(Coordinates origin, Picture earlier)
{
    // Single precision resolves a part to a few millionths of its size while it lies within so many sizes of the
    // origin.
    private const double NearSizes = 32;

    private readonly Dictionary<PatchName, PicturePatch> patches = [];

    /// <summary>It stays the same while the part is edited, unless the part moves far.</summary>
    public static Coordinates OriginFor(Model model)
    {
        if (model.Result.FindBounds() is not var (low, high))
            return default;
        var size = high.Zip(low, (greatest, least) => greatest - least).Max();
        if (size is not > 0)
            return default;
        var grid = Math.ScaleB(NearSizes, Math.ILogB(size));
        return new Coordinates(low[0], low[1], low[2]).Each(coordinate => Math.Round(coordinate / grid) * grid);
    }

    /// <summary>Draws at once, so the model may change afterwards. No name may have come before.</summary>
    public void Draw(
        Drawing drawing,
        IEnumerable<(PatchName Name, Stroke Stroke)> strokes,
        Func<PatchName, string?>? colourOf = null
    )
    {
        var groups = new Dictionary<PatchName, (UInt128 Stamp, List<Stroke> Strokes)>();
        foreach (var (name, stroke) in strokes)
        {
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, name, out _);
            group.Stamp += Mixed(drawing.StampOf(stroke));
            group.Strokes ??= [];
            group.Strokes.Add(stroke);
        }

        foreach (var (name, (stamp, members)) in groups)
        {
            var kept = earlier.Origin == origin ? earlier.Patches.GetValueOrDefault(name) : null;
            var colour = colourOf?.Invoke(name);
            if (kept?.Stamp == stamp)
                patches.Add(name, kept.Colour == colour ? kept : kept with { Colour = colour });
            else
                patches.Add(
                    name,
                    new PicturePatch(stamp, colour, [.. members.SelectMany(drawing.Triangulate).Select(Round)])
                );
        }
    }

    public Picture Finish(IReadOnlyList<TreeRow> rows) => new(origin, patches, rows);

    // A face's stamp is a sum over its edges, so a plain sum of stamps would not notice an edge passing between two
    // faces.
    private static UInt128 Mixed(UInt128 stamp) => stamp * (UInt128.RotateLeft(stamp, 64) | 1);

    private PatchItem Round(Triangle triangle) => new(Round(triangle.A), Round(triangle.B), Round(triangle.C));

    private Vector3 Round(Point point) =>
        new((float)(point[0] - origin.X), (float)(point[1] - origin.Y), (float)(point[2] - origin.Z));
}
