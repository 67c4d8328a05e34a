using System.Numerics;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>For each pixel, the nearest of some triangles, and how near it is.</summary>
internal sealed class Raster
{
    // Neighbours whose normals have a smaller cosine lie on either side of an edge.
    private const float Crease = 0.9f;

    private readonly Camera camera;
    private readonly float[] depths;
    private readonly ShadedTriangle?[] nearest;
    private readonly Vector3[] normals;

    public Raster(Camera camera, IEnumerable<ShadedTriangle> triangles)
    {
        this.camera = camera;
        depths = new float[camera.Width * camera.Height];
        nearest = new ShadedTriangle?[depths.Length];
        normals = new Vector3[depths.Length];
        Array.Fill(depths, float.NegativeInfinity);
        foreach (var triangle in triangles)
            Draw(triangle);
    }

    public float DepthAt(int pixel) => depths[pixel];

    /// <summary>Red, green and blue from 0 to 255, lit and outlined; null where there is nothing.</summary>
    public Vector3? ColourAt(int pixel)
    {
        if (nearest[pixel] is not { Colour: var colour })
            return null;
        var key = Math.Max(0, Vector3.Dot(normals[pixel], new Vector3(-0.36f, 0.72f, 0.59f)));
        var light = 0.5f + 0.42f * key + 0.22f * normals[pixel].Z;
        int[] steps = [1, -1, camera.Width, -camera.Width];
        return steps.Min(step => ShadeBetween(pixel, pixel + step)) * light * new Vector3(colour.R, colour.G, colour.B);
    }

    // Dark at an outline or a crease, and a little darker where one surface runs on into another.
    private float ShadeBetween(int pixel, int other)
    {
        if (other < 0 || other >= depths.Length || nearest[other] is not { } beside)
            return 0.3f;
        var steepest = 1 / Math.Max(0.02f, Math.Min(normals[pixel].Z, normals[other].Z));
        var isStep = depths[pixel] - depths[other] > 2 * steepest;
        if (isStep || Vector3.Dot(normals[pixel], normals[other]) < Crease)
            return 0.3f;
        return beside.Surface == nearest[pixel]!.Surface ? 1 : 0.85f;
    }

    private void Draw(ShadedTriangle triangle)
    {
        Budget.Check();
        var corners = Array.ConvertAll(triangle.Corners, camera.Projected);
        var area = Twice(corners[0], corners[1], corners[2].X, corners[2].Y);
        if (area == 0)
            return;
        var turned = Array.ConvertAll(triangle.Normals, camera.Turned);
        var low = corners.Aggregate(Vector3.Min);
        var high = corners.Aggregate(Vector3.Max);
        for (var y = Math.Max(0, (int)low.Y); y <= Math.Min(camera.Height - 1, (int)high.Y); y++)
        {
            var (first, last) = SpanOf(corners, y + 0.5f);
            for (var x = Math.Max(0, first); x <= Math.Min(camera.Width - 1, last); x++)
            {
                var a = Twice(corners[1], corners[2], x + 0.5, y + 0.5) / area;
                var b = Twice(corners[2], corners[0], x + 0.5, y + 0.5) / area;
                var c = Twice(corners[0], corners[1], x + 0.5, y + 0.5) / area;
                var depth = (float)(a * corners[0].Z + b * corners[1].Z + c * corners[2].Z);
                var pixel = y * camera.Width + x;
                if (a < 0 || b < 0 || c < 0 || depth <= depths[pixel])
                    continue;
                var normal = Vector3.Normalize((float)a * turned[0] + (float)b * turned[1] + (float)c * turned[2]);
                depths[pixel] = depth;
                nearest[pixel] = triangle;

                // The back of a sheet is lit as its front is.
                normals[pixel] = area > 0 ? -normal : normal;
            }
        }
    }

    // The columns in which a triangle may meet a row, so that a long sliver costs its length and not its square.
    private static (int First, int Last) SpanOf(Vector3[] corners, float y)
    {
        var first = int.MaxValue;
        var last = int.MinValue;
        for (var i = 0; i < 3; i++)
        {
            var from = corners[i];
            var to = corners[(i + 1) % 3];
            if (from.Y <= y == to.Y <= y)
                continue;
            var x = (int)(from.X + (to.X - from.X) * (y - from.Y) / (to.Y - from.Y));
            first = Math.Min(first, x - 1);
            last = Math.Max(last, x + 1);
        }

        return (first, last);
    }

    // Twice the signed area. It is the exact opposite for an edge that is run the other way, so no pixel falls between.
    private static double Twice(Vector3 from, Vector3 to, double x, double y) =>
        (from.X - x) * (to.Y - y) - (from.Y - y) * (to.X - x);
}
