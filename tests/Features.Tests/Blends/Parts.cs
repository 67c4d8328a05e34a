using FeatureHistory.Features.Drafting;
using FeatureHistory.Topology.Geometry;
using FeatureHistory.Topology.Numbers;

namespace FeatureHistory.Features.Tests.Blends;

/// <summary>Parts whose facets are near enough to their true surfaces for formulas to apply.</summary>
internal static class Parts
{
    private const double Deviation = 0.02;

    public static Imported Smooth(string features) =>
        Imported.FromJson(
            FormattableString.Invariant($"{{'deviation': {Deviation}, 'features': [{features}]}}").Replace('\'', '"')
        );

    /// <summary>One that gives no warning, and comes out the same when it is merged afresh.</summary>
    public static Imported Quiet(string features)
    {
        var made = Smooth(features);
        Assert.True(made.Warnings.Count == 0, made.Warnings.FirstOrDefault());
        Assert.True(FreshMerge.Of(made.Part).Agrees);
        return made;
    }

    /// <summary>But for what the facets of its curved faces may lose or gain.</summary>
    public static void HasVolume(this Imported made, double volume)
    {
        var surfaces = new FaceSurfaces(made.Part);
        var curved = made
            .Part.Model.Result.FindFaces()
            .Where(face => face.Origins.Any(origin => surfaces.Of(origin).Kind != SurfaceKind.Plane));
        Assert.Equal(volume, made.Volume, 1e-6 + 0.7 * Deviation * curved.Sum(face => face.Area));
    }

    public static double DistanceTo(this Imported made, double x, double y, double z)
    {
        var point = Point.At(Exact(x), Exact(y), Exact(z));
        return made.Part.Model.Result.Triangulate().Min(triangle => triangle.DistanceTo(point));

        static Rational Exact(double number) => new((long)Math.Round(1e6 * number), 1_000_000);
    }

    /// <summary>How many of each kind a feature has on the result.</summary>
    public static string CurvedSurfacesOf(this Imported made, string id)
    {
        var key = made.Part.Design.Named(id).Key;
        var origins = made
            .Part.Model.Result.FindFaces()
            .SelectMany(face => face.Origins)
            .Where(origin => origin.Primitive == key);
        var kinds = origins
            .Select(new FaceSurfaces(made.Part).Of)
            .Distinct()
            .Select(surface => surface.Kind)
            .Where(kind => kind != SurfaceKind.Plane);
        return string.Join(", ", kinds.Order().CountBy(kind => kind).Select(kind => $"{kind.Value} {kind.Key}"));
    }
}
