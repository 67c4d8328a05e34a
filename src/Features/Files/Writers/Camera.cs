using System.Numerics;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>A parallel view with z up, which fits some triangles into a picture.</summary>
internal sealed class Camera
{
    private const float Filled = 0.9f;

    private static readonly OrderedDictionary<string, Vector3> Views = new()
    {
        ["front"] = -Vector3.UnitY,
        ["back"] = Vector3.UnitY,
        ["left"] = -Vector3.UnitX,
        ["right"] = Vector3.UnitX,
        ["top"] = Vector3.UnitZ,
        ["bottom"] = -Vector3.UnitZ,
    };

    private readonly Vector3 right;
    private readonly Vector3 up;
    private readonly Vector3 towards;
    private readonly Vector3 middle;
    private readonly float scale;

    /// <param name="eye">The direction from the part to the viewer.</param>
    public Camera(Vector3 eye, IEnumerable<ShadedTriangle> triangles, int width, int height)
    {
        Width = width;
        Height = height;
        towards = Vector3.Normalize(eye);
        right = eye.X == 0 && eye.Y == 0 ? Vector3.UnitX : Vector3.Normalize(Vector3.Cross(Vector3.UnitZ, eye));
        up = Vector3.Cross(towards, right);
        var points = triangles.SelectMany(triangle => triangle.Corners).Select(Turned).DefaultIfEmpty().ToList();
        var low = points.Aggregate(Vector3.Min);
        var high = points.Aggregate(Vector3.Max);
        middle = (low + high) / 2;
        scale = Filled / Math.Max(Math.Max((high.X - low.X) / width, (high.Y - low.Y) / height), 1e-30f);
    }

    /// <summary>From above the eight corners, or below them. The first is the usual view.</summary>
    public static IEnumerable<Vector3> Corners =>
        from z in new[] { 1, -1 }
        from y in new[] { -1, 1 }
        from x in new[] { 1, -1 }
        select new Vector3(0.7f * x, y, 0.75f * z);

    public int Width { get; }

    public int Height { get; }

    /// <summary>Reads the name of a side, or a direction such as <c>1,-1,1</c>.</summary>
    public static Vector3 EyeOf(string view)
    {
        if (Views.TryGetValue(view, out var eye))
            return eye;
        var parts = view.Split(',', StringSplitOptions.TrimEntries);
        if (parts.Length == 3 && parts.All(Decimals.IsNumber))
            eye = new Vector3(Array.ConvertAll(parts, part => (float)Decimals.Parse(part).ToDouble()));
        return float.IsNormal(eye.LengthSquared())
            ? eye
            : throw new InvalidInputException(
                $"the view must be {string.Join(", ", Views.Keys)}, or a direction such as 1,-1,1, not '{view}'"
            );
    }

    /// <summary>With x to the right, y up, and z towards the viewer.</summary>
    public Vector3 Turned(Vector3 way) => new(Vector3.Dot(way, right), Vector3.Dot(way, up), Vector3.Dot(way, towards));

    /// <summary>In pixels from the top left corner, and as many towards the viewer.</summary>
    public Vector3 Projected(Vector3 point)
    {
        var seen = scale * (Turned(point) - middle);
        return new Vector3(Width / 2f + seen.X, Height / 2f - seen.Y, seen.Z);
    }
}
