using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;
using FeatureHistory.Features.Solving;

namespace FeatureHistory.Features.Kinds;

/// <summary>The fields by which a feature takes its profile and its place from a sketch or a face.</summary>
internal static class Sketched
{
    private static readonly string[] EndNames = ["top", "bottom", "start", "end"];

    public static Field Sketch { get; } = new("sketch", Form.Feature, Value.Null);

    /// <summary>The entities whose loops count. Left out, all do.</summary>
    public static Field Regions { get; } =
        new("regions", Form.List("a list of 1 entity of the sketch or more", 1, Form.Text), Value.Null);

    /// <summary>Whether loops that cross each other are united, and not refused.</summary>
    public static Field Unite { get; } = new("unite", Form.Flag, new Value.Flag(false));

    /// <summary>The arcs that lie on a cylinder of the part. See <see cref="Overlapping"/>.</summary>
    public static Field Overlap { get; } = Regions with { Name = "overlap" };

    public static Field Face { get; } = new("face", Form.Face, Value.Null);

    /// <summary>For a kind that may also have a profile of its own.</summary>
    public static Field OwnProfile { get; } = Profile.Field with { Default = Value.Null };

    public static bool Is(Definition feature) => (feature.Optional(Sketch) ?? feature.Optional(Face)) is not null;

    public static IEnumerable<string> FaultsOf(Definition feature)
    {
        var choices = new[] { Regions, Unite, Overlap }.Where(field => feature.Optional(field) is not null);
        if (feature.Optional(Sketch) is null && choices.FirstOrDefault() is { } choice)
            yield return $"{choice.Name} is about the curves of a sketch, so it needs 'sketch'";
        var source = feature.Optional(Sketch) is null ? Face.Name : Sketch.Name;
        var others = Placement.Fields.Append(Profile.EvenOdd).Where(field => feature.Optional(field) is not null);
        if (Is(feature) && others.FirstOrDefault() is { } other)
            yield return $"it has the outline and the place of its {source}, so it cannot have '{other.Name}'";
    }

    /// <summary>Those in a field; null if it is left out.</summary>
    public static IReadOnlyList<string>? IdsIn(Definition feature, Field field) =>
        feature.Optional(field)?.AsList.Select(id => id.AsText).ToList();

    /// <summary>For curves that are lifted or swept, so that a circle's facets are those of a cylinder.</summary>
    public static Fineness Lifted(Definition feature) => Of(feature, radius => Faceting.AboutAxis(feature, radius));

    /// <summary>For curves that are turned about an axis.</summary>
    public static Fineness Swept(Definition feature) =>
        Of(feature, radius => Faceting.OfSection(feature, CommonFields.Segments, radius));

    /// <summary>A feature's islands, and the frame in whose plane z = 0 they lie.</summary>
    public static (List<Profile> Profiles, AffineMap Frame) Read(Definition feature, Surroundings around)
    {
        if (feature.Optional(Face) is { } face)
            return FaceProfiles.Of(face.AsText, around);
        var sketch = around.Sketch(feature[Sketch].AsText);
        return (ProfilesOf(sketch, feature, Lifted(feature)), sketch.Map);
    }

    public static List<Profile> ProfilesOf(PlacedSketch sketch, Definition feature, Fineness fineness) =>
        sketch.Reading(() =>
        {
            var loops = new Chains(sketch.Solved).Through(IdsIn(feature, Regions), fineness);
            var arcs = IdsIn(feature, Overlap) ?? [];
            if (
                arcs.Except(loops.SelectMany(loop => loop).Select(piece => piece.Curve.Id)).FirstOrDefault() is
                { } stray
            )
                throw new ShapeException($"the outline has no arc '{stray}' to overlap");
            return Islands.Of(loops, feature[Unite].AsFlag).ConvertAll(island => new Profile(island.Select(SidesOf)));

            List<ProfileSide> SidesOf(List<FacetedCurve> loop) =>
                Overlapping.Of(loop, arcs, fineness).ConvertAll(piece => SideOf(piece, fineness));
        });

    private static Fineness Of(Definition feature, Func<Rational, int> segmentsOf) =>
        new(segmentsOf, feature.Optional(CommonFields.Segments) is null ? feature.Deviation : null);

    private static ProfileSide SideOf(FacetedCurve piece, Fineness fineness)
    {
        var (curve, points, isForward) = piece;
        var side = new ProfileSide(points[0], points[^1], 0)
        {
            Name = EndNames.Contains(curve.Id) ? $"side.{curve.Id}" : curve.Id,
            Stations = curve.Kind == EntityKind.Line ? null : [.. points.SkipLast(1)],
        };
        if (!curve.IsRound)
            return side;
        var centre = curve.PointAt(0);
        var span = curve.Ends is null ? 0 : (curve.PointAt(2) - centre).Angle - (curve.PointAt(1) - centre).Angle;
        return side with
        {
            Turn = (isForward ? 1 : -1) * Decimals.Of(Angles.ToDegrees(Angles.Positive(span))),
            Segments = fineness.SegmentsOf(curve.Radius),
            Circle = (curve.ExactPoint(0), curve.Radius),
        };
    }
}
