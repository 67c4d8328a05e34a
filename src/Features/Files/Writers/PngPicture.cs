using System.Numerics;
using BigGustave;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// A shaded picture on white, drawn with no GPU. Changed material lies over the part, and shows faintly where the part
/// hides it. Each pixel is the mean of four, which smooths the edges.
/// </summary>
internal static class PngPicture
{
    public const int Width = 1200;
    public const int Height = 800;

    // In pixels. Added material has its faces in those of the part.
    private const float Coat = 1;

    private const float ShareOfHidden = 0.3f;

    /// <param name="view">
    /// As <see cref="Camera.EyeOf"/> reads it. By default a corner from which the changes show.
    /// </param>
    public static byte[] Write(Scenery scenery, string? view)
    {
        var eye = view is null ? BestEye(scenery) : Camera.EyeOf(view);
        var camera = new Camera(eye, scenery.Whole.Concat(scenery.Changes), 2 * Width, 2 * Height);
        var whole = new Raster(camera, scenery.Whole);
        var changes = scenery.Changes.Any() ? new Raster(camera, scenery.Changes) : null;
        var png = PngBuilder.Create(Width, Height, hasAlphaChannel: false);
        for (var y = 0; y < Height; y++)
        {
            for (var x = 0; x < Width; x++)
            {
                var first = 2 * (y * camera.Width + x);
                var below = first + camera.Width;
                var sum = ColourAt(first) + ColourAt(first + 1) + ColourAt(below) + ColourAt(below + 1);
                var mean = Vector3.Min(sum / 4, new Vector3(255));
                png.SetPixel((byte)mean.X, (byte)mean.Y, (byte)mean.Z, x, y);
            }
        }

        return png.Save(new PngBuilder.SaveOptions { AttemptCompression = true });

        Vector3 ColourAt(int pixel)
        {
            var ground = whole.ColourAt(pixel) ?? new Vector3(255);
            return changes?.ColourAt(pixel) is { } colour
                ? Vector3.Lerp(ground, colour, Shows(changes, whole, pixel) ? 1 : ShareOfHidden)
                : ground;
        }
    }

    private static bool Shows(Raster changes, Raster whole, int pixel) =>
        changes.DepthAt(pixel) + Coat > whole.DepthAt(pixel);

    // The first corner that shows at least half as much of the changes as any does.
    private static Vector3 BestEye(Scenery scenery)
    {
        if (!scenery.Changes.Any())
            return Camera.Corners.First();
        var shown = Camera.Corners.Select(eye => (Eye: eye, Pixels: CountShown(eye))).ToList();
        return shown.First(view => 2 * view.Pixels >= shown.Max(other => other.Pixels)).Eye;

        int CountShown(Vector3 eye)
        {
            var camera = new Camera(eye, scenery.Whole.Concat(scenery.Changes), Width / 4, Height / 4);
            var whole = new Raster(camera, scenery.Whole);
            var changes = new Raster(camera, scenery.Changes);
            return Enumerable.Range(0, camera.Width * camera.Height).Count(pixel => Shows(changes, whole, pixel));
        }
    }
}
