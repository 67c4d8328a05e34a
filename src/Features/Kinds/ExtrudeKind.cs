using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

internal sealed class ExtrudeKind()
    : ShapeKind("extrude", Profile.Field, Profile.EvenOdd, Height, Taper, Twist, Scale, Slices, Ridge, Segments)
{
    public static Field Taper { get; } = new("taper", Form.Number, Value.Of(0));

    public static Field Twist { get; } = new("twist", Form.Number, Value.Of(0));

    public static Field Scale { get; } =
        new("scale", Form.Tuple("a list of 2 numbers", 2, Form.NotNegative), Value.Vector(1, 1));

    public static Field Slices { get; } = new("slices", Form.Whole(1, 10_000), Value.Of(16));

    /// <summary>The diagonals of the last layer, where the scale makes a line of the top.</summary>
    public static Field Ridge { get; } = new("ridge", Form.Choice("short", "long"), new Value.Text("short"));

    public override long CountFacets(Definition feature)
    {
        var areSidesFlat = feature[Twist].AsNumber.Sign == 0 && feature[Scale].AsList[0] == feature[Scale].AsList[1];
        return Profile.Of(feature).EdgeCount * (areSidesFlat ? 1 : 2 * feature[Slices].AsInteger);
    }

    public override Shape Build(Definition feature) =>
        Lofts.Extrusion(
            Profile.Of(feature).Loops,
            new Rise(feature[Height].AsNumber)
            {
                Taper = feature[Taper].AsNumber,
                Twist = feature[Twist].AsNumber,
                Scale = (feature[Scale].AsList[0].AsNumber, feature[Scale].AsList[1].AsNumber),
                Slices = feature[Slices].AsInteger,
                HasLongDiagonalsAtRidge = feature[Ridge].AsText == "long",
            },
            feature[Profile.EvenOdd].AsFlag
        );

    public override Func<int, string> FaceNames(Definition feature) => Profile.Of(feature).FaceNames("bottom", "top");

    public override IEnumerable<int> Divisions(Definition feature) => Profile.Of(feature).Divisions;

    public override Func<int, TrueSurface> Surfaces(Definition feature)
    {
        var profile = Profile.Of(feature);
        var isTwisted = feature[Twist].AsNumber.Sign != 0;
        var x = feature[Scale].AsList[0].AsNumber;
        var y = feature[Scale].AsList[1].AsNumber;
        if (feature[Profile.EvenOdd].AsFlag)
        {
            var areFlat = profile.Sides.All(side => Changing(side).Kind == SurfaceKind.Plane);
            return number => number < 2 || areFlat ? TrueSurface.Plane : TrueSurface.FreeForm;
        }

        return !isTwisted && x == 1 && y == 1
            ? profile.Lifted(feature[Taper].AsNumber)
            : profile.ByFace(TrueSurface.Plane, TrueSurface.Plane, profile.Sides.Select(Changing));

        TrueSurface Changing(ProfileSide side)
        {
            var keepsDirection = x == y || (!side.IsArc && (side.From.X == side.To.X || side.From.Y == side.To.Y));
            if (isTwisted || !keepsDirection)
                return TrueSurface.FreeForm;
            var isRightCone = side.IsRound && side.Centre == (0, 0) && feature[Taper].AsNumber.Sign == 0;
            if (isRightCone)
                return side.Lifted((x - 1) * side.Radius / feature[Height].AsNumber);
            return side.IsRound ? TrueSurface.FreeForm : TrueSurface.Plane;
        }
    }
}
