using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>How far an extrusion or a cut goes along its z, and which way.</summary>
internal static class Reach
{
    private const string Next = "next";

    // A tapered solid is made only a little longer than it must be, since a longer one may use up a side.
    private static readonly Rational[] Margins = [new(1001, 1000), new(11, 10), new(3, 2), 3];

    /// <summary>In place of the height or the depth.</summary>
    public static Field UpTo { get; } = new("upTo", Form.FaceOr(Next), Value.Null);

    /// <summary>How far it goes past that face.</summary>
    public static Field Past { get; } = new("past", Form.Number, Value.Of(0));

    public static Field Reversed { get; } = new("reversed", Form.Flag, new Value.Flag(false));

    /// <summary>Half of its length lies on each side of its profile.</summary>
    public static Field Symmetric { get; } = new("symmetric", Form.Flag, new Value.Flag(false));

    /// <summary>
    /// How far it goes the other way too. If that is negative, it starts so far ahead of its profile.
    /// </summary>
    public static Field Back { get; } = new("back", Form.Number, Value.Of(0));

    /// <summary>A slanted direction. The length is still measured along z.</summary>
    public static Field Along { get; } = new("along", Form.Vector, Value.Null);

    /// <summary>Its lengths are measured along that direction instead.</summary>
    public static Field SlantLength { get; } = new("slantLength", Form.Flag, new Value.Flag(false));

    public static Field Taper { get; } = new("taper", Form.Number, Value.Of(0));

    /// <summary>The mirror in the plane z = 0.</summary>
    public static AffineMap Flip { get; } = new(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0);

    public static bool IsToNext(Definition feature) => feature.Optional(UpTo) == new Value.Text(Next);

    public static IEnumerable<string> FaultsOf(Definition feature)
    {
        var hasStop = feature.Optional(UpTo) is not null;
        if (feature[Symmetric].AsFlag && (hasStop || feature[Back] != Back.Default))
            yield return $"it cannot have both symmetric and {(hasStop ? UpTo : Back).Name}";
        if (feature[Past] != Past.Default && (!hasStop || IsToNext(feature)))
            yield return "past counts from a face, so upTo must name one";
    }

    /// <summary>The map that makes z lean as <see cref="Along"/> says.</summary>
    public static AffineMap SlantOf(Definition feature)
    {
        var (x, y, z) = feature.Optional(Along)?.AsVector() ?? (0, 0, 1);
        if (z.Sign == 0)
            throw new FeatureFailure("along must not lie in the plane of its profile");
        var unit = feature[SlantLength].AsFlag ? z.Sign * (x * x + y * y + z * z).SquareRoot() : z;
        return new AffineMap(1, 0, x / unit, 0, 0, 1, y / unit, 0, 0, 0, z / unit, 0);
    }

    /// <summary>How far a feature of some length goes its own way, and how far the other.</summary>
    public static (Rational Ahead, Rational Behind) SpanOf(Definition feature, Rational length) =>
        feature[Symmetric].AsFlag ? (length / 2, length / 2) : (length, feature[Back].AsNumber);

    /// <summary>The primitive of a feature that has an <see cref="UpTo"/>, in the model's space.</summary>
    /// <param name="frame">The map of a frame in which it rises along z from the plane z = 0.</param>
    /// <param name="end">The name of the face at which it stops.</param>
    /// <param name="make">Builds it in that frame, given its definition without a stop, and a length.</param>
    public static Derived Stopped(
        Definition feature,
        Surroundings around,
        AffineMap frame,
        string end,
        Func<Definition, Rational, Derived> make
    )
    {
        var target = feature[UpTo].AsText;
        var inwards = frame.Inverse().Then(AffineMap.Translation(0, 0, feature[Past].AsNumber));
        var (stop, surfaceOf) = StopOf(feature, around, inwards);
        var plain = feature.With(UpTo, null).With(Past, null);
        var stopped = Trim(make(plain.With(Taper, null), CommonFields.Through));
        if (stopped is not null && feature[Taper].AsNumber.Sign != 0)
        {
            var length = stopped.Shape!.Vertices.Max(point => point.Coordinate(2));
            stopped = Margins
                .Select(margin => Trim(make(plain, margin * length)))
                .FirstOrDefault(one => one is not null);
        }

        return stopped?.Mapped(frame)
            ?? throw new FeatureFailure(
                IsToNext(feature)
                    ? "some of its profile meets no material ahead, so upTo 'next' does not stop it"
                    : $"the face '{target}' does not lie ahead of all its profile, so it does not stop there; "
                        + "'reversed' sends it the other way"
            );

        Derived? Trim(Derived whole)
        {
            try
            {
                return stop.Trim(whole.Shape!) is { } solid
                    ? Derived.Of(solid.Shape, face => TagOf(solid.Tags[face]))
                    : null;
            }
            catch (ShapeException fault)
            {
                throw new FeatureFailure($"it cannot go up to '{target}': {fault.Message}");
            }

            FaceTag TagOf((int? InSolid, int? InStop) face) =>
                face.InSolid is { } own
                    ? whole.TagOf(own)
                    : new FaceTag(end, face.InStop is { } other ? surfaceOf(other).Mapped(inwards) : TrueSurface.Plane);
        }
    }

    private static (Stop Stop, Func<int, TrueSurface> SurfaceOf) StopOf(
        Definition feature,
        Surroundings around,
        AffineMap inwards
    )
    {
        if (IsToNext(feature))
        {
            var material = around.ReadSurfaces();
            var cuts = feature.Op != BooleanOp.Add;
            return (Stop.AtNext(material.Shape.Mapped(inwards), cuts), face => material.Tags[face]);
        }

        var reference = feature[UpTo].AsText;
        if (around.FlatFrame(reference) is { } plane)
            return (Stop.AtPlane(plane.Then(inwards)), _ => TrueSurface.Plane);
        var owner = around.Source(reference.Split('/')[0]);
        var pattern = reference.Split('/', 2)[1];
        return (
            Stop.AtFaces(owner.Shape.Mapped(inwards), face => FaceNames.Matches(pattern, owner.NameOf(face))),
            owner.SurfaceOf
        );
    }
}
