namespace FeatureHistory.Topology.Tests;

public class TrueSurfaceTests
{
    private static readonly AffineMap Tilt = AffineMap.Rotation(10, 20, 30).Then(AffineMap.Translation(1, 2, 3));

    [Fact]
    public void Its_text_gives_the_same_surface_back()
    {
        TrueSurface[] surfaces =
        [
            TrueSurface.Plane,
            TrueSurface.FreeForm,
            TrueSurface.Cylinder(3),
            TrueSurface.Cone(3, new Rational(-1, 3)),
            TrueSurface.Sphere(2),
            TrueSurface.Torus(5, 1),
        ];

        Assert.All(surfaces.Select(one => one.Mapped(Tilt)), one => Assert.Equal(one, TrueSurface.Parse($"{one}")));
    }

    [Fact]
    public void A_cone_that_is_stretched_along_its_axis_gets_slimmer()
    {
        var cone = TrueSurface.Cone(3, 1).Mapped(Scaling(2, 2, 8));

        Assert.Equal((SurfaceKind.Cone, 6, 0.25, (0, 0, 1)), (cone.Kind, cone.Radius, cone.Slope, cone.Axis));
    }

    [Fact]
    public void A_surface_that_is_made_oval_is_free_form()
    {
        Assert.Equal(TrueSurface.FreeForm, TrueSurface.Cylinder(1).Mapped(Scaling(2, 1, 1)));
        Assert.Equal(TrueSurface.FreeForm, TrueSurface.Sphere(1).Mapped(Scaling(1, 1, 2)));
        Assert.Equal(TrueSurface.FreeForm, TrueSurface.Torus(3, 1).Mapped(Scaling(1, 1, 2)));
    }

    [Fact]
    public void Normals_point_away_from_the_axis_the_centre_or_the_tube()
    {
        AssertNear((0.8, 0, 0.6), TrueSurface.Cone(3, new Rational(-3, 4)).NormalAt(1.5, 0, 2));
        AssertNear((0, 0.6, -0.8), TrueSurface.Sphere(5).NormalAt(0, 3, -4));
        AssertNear((0, -0.6, 0.8), TrueSurface.Torus(10, 5).NormalAt(0, 7, 4));
    }

    [Fact]
    public void Degenerate_cones_and_tori_are_cylinders_and_spheres() =>
        Assert.Equal(
            (TrueSurface.Cylinder(2), TrueSurface.Sphere(2)),
            (TrueSurface.Cone(2, 0), TrueSurface.Torus(0, 2))
        );

    private static AffineMap Scaling(int x, int y, int z) => new(x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0);

    private static void AssertNear((double X, double Y, double Z) expected, (double X, double Y, double Z) found) =>
        Assert.Equal([expected.X, expected.Y, expected.Z], [found.X, found.Y, found.Z], (a, b) =>
            Math.Abs(a - b) < 1e-12
        );
}
