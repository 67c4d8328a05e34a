using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A profile that rises along z, and may go the other way too. Faces 0 and 1 are its ends, and the others follow the
/// profile's edges. With a taper it narrows both ways from the profile, and the faces behind that come once more.
/// </summary>
/// <param name="Rise">Its height is how far it goes ahead.</param>
internal sealed record Extrusion(Profile Profile, Rise Rise, Rational Behind = default, bool IsEvenOdd = false)
{
    public long FacetCount => Profile.EdgeCount * (IsWaisted ? 2 : 1) * (AreSidesFlat ? 1 : 2 * Rise.Slices);

    private bool IsWaisted => Behind.Sign > 0 && Rise.Taper.Sign != 0;

    private bool AreSidesFlat => Rise.Twist.Sign == 0 && Rise.Scale.X == Rise.Scale.Y;

    private bool KeepsShape => Rise.Twist.Sign == 0 && Rise.Scale == (1, 1);

    /// <summary>By the fields of <see cref="Reach"/>.</summary>
    public static Extrusion Of(Definition feature, Profile profile, Rational length)
    {
        var (ahead, behind) = Reach.SpanOf(feature, length);
        return new Extrusion(profile, new Rise(ahead) { Taper = feature[Reach.Taper].AsNumber }, behind);
    }

    public Shape Build()
    {
        if (Behind.Sign == 0)
            return Lofted(Rise.Height);
        if (Behind.Sign < 0 && (Rise.Taper.Sign != 0 || Rise.Height + Behind <= 0))
            throw new ShapeException("with a negative back, it must end beyond where it starts, and have no taper");
        if (!IsWaisted)
            return Lofted(Rise.Height + Behind).Mapped(AffineMap.Translation(0, 0, -Behind));
        if (!KeepsShape)
            throw new ShapeException("with a taper both ways, it can have no twist or scale");
        var edges = (int)Profile.EdgeCount;
        var back = Lofted(Behind).Mapped(Reach.Flip).Renumbered(face => face < 2 ? 0 : face + edges);
        return Shape.Union([Lofted(Rise.Height), back]);
    }

    public Derived ToDerived(string start, string end)
    {
        Limits.RequireFewFacets(FacetCount);
        return Derived.Of(Build(), FaceNames(start, end), Surfaces());
    }

    public Func<int, string> FaceNames(string start, string end)
    {
        var names = Profile.FaceNames(start, end);
        var count = 2 + (int)Profile.EdgeCount;
        return number => names(number < count ? number : number - count + 2);
    }

    public Func<int, TrueSurface> Surfaces()
    {
        if (IsEvenOdd)
        {
            var areFlat = Profile.Sides.All(side => Changing(side).Kind == SurfaceKind.Plane);
            return number => number < 2 || areFlat ? TrueSurface.Plane : TrueSurface.FreeForm;
        }

        if (!KeepsShape)
            return Profile.ByFace(TrueSurface.Plane, TrueSurface.Plane, Profile.Sides.Select(Changing));
        var ahead = Profile.Lifted(Rise.Taper);
        var count = 2 + (int)Profile.EdgeCount;
        return number => number < count ? ahead(number) : ahead(number - count + 2).Mapped(Reach.Flip);
    }

    private Shape Lofted(Rational height)
    {
        var corners = Rise.Taper.Sign == 0 ? [] : Profile.RoundCorners();
        return Lofts.Extrusion(Profile.Loops, Rise with { Height = height, RoundCorners = corners }, IsEvenOdd);
    }

    // Under a twist or a scale.
    private TrueSurface Changing(ProfileSide side)
    {
        var (x, y) = Rise.Scale;
        var keepsDirection = x == y || (side.IsLine && (side.From.X == side.To.X || side.From.Y == side.To.Y));
        if (Rise.Twist.Sign != 0 || !keepsDirection)
            return TrueSurface.FreeForm;
        if (!side.IsRound)
            return side.Lifted(0);
        var isRightCone = side.Centre == (0, 0) && Rise.Taper.Sign == 0;
        return isRightCone
            ? side.Lifted((x - 1) * side.Radius / (Rise.Height + Behind)).Mapped(AffineMap.Translation(0, 0, -Behind))
            : TrueSurface.FreeForm;
    }
}
