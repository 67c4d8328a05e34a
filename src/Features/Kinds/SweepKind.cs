using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Kinds;

/// <summary>The outline of a sketch, carried along the curves of another, or along a helix.</summary>
internal sealed class SweepKind()
    : DerivedKind(
        "sweep",
        Outline,
        Sketched.Regions,
        Path,
        PathOf,
        Corners,
        TurningAxis.Line,
        TurningAxis.Datum,
        Pitch,
        Height,
        Turns,
        LeftHanded,
        Reach.Reversed,
        Reach.Taper,
        CommonFields.Segments
    )
{
    public override bool IsPlaced => false;

    public override IEnumerable<Alternatives> Alternatives =>
        [new(IsRequired: true, Path, TurningAxis.Line, TurningAxis.Datum), new(IsRequired: false, Height, Turns)];

    private static Field Outline { get; } = Sketched.Sketch with { Default = null };

    private static Field Path { get; } = new("path", Form.Feature, Value.Null);

    /// <summary>The curves of that sketch which are the path. Left out, all are.</summary>
    private static Field PathOf { get; } = Sketched.Regions with { Name = "pathOf" };

    /// <summary>At a corner of the path the outline turns with a mitre, or keeps its direction.</summary>
    private static Field Corners { get; } = new("corners", Form.Choice("mitre", "keep"), new Value.Text("mitre"));

    private static Field Pitch { get; } = new("pitch", Form.Positive, Value.Null);

    private static Field Height { get; } = CommonFields.Height with { Default = Value.Null };

    private static Field Turns { get; } = new("turns", Form.Positive, Value.Null);

    private static Field LeftHanded { get; } = new("leftHanded", Form.Flag, new Value.Flag(false));

    public override IEnumerable<string> FaultsOf(Definition feature)
    {
        var hasPath = feature.Optional(Path) is not null;
        Field[] foreign = hasPath ? [Pitch, Height, Turns, LeftHanded, Reach.Reversed, Reach.Taper] : [PathOf, Corners];
        if (Array.Find(foreign, field => feature.Optional(field) is not null) is { } given)
            yield return $"{given.Name} is for a sweep along a {(hasPath ? "helix" : "path")}";
        if (
            !hasPath
            && (feature.Optional(Pitch) is null || (feature.Optional(Height) ?? feature.Optional(Turns)) is null)
        )
            yield return "a helix needs its pitch, and its height or its turns";
    }

    public override Plan Read(Definition feature, Surroundings around)
    {
        var sketch = around.Sketch(feature[Outline].AsText);
        object?[] inputs = [sketch.Fingerprint, feature.Deviation, .. OwnFields.Select(feature.Optional)];
        if (feature.Optional(Path) is { } id)
        {
            var path = around.Sketch(id.AsText);
            var curves = Sketched.IdsIn(feature, PathOf);
            var mitres = feature[Corners] == Corners.Default;
            return new Plan([.. inputs, path.Fingerprint], () =>
                new PathSweep(feature, sketch, path, curves, mitres).Build() with
                {
                    Frame = sketch.Map,
                }
            );
        }

        var axis = TurningAxis.Of(feature, around, sketch);
        return new Plan([.. inputs, Outcome.Write(axis.Frame)], () => Coil(feature, axis));
    }

    // Its sections stand on the stations of a cylinder about the same axis, so a thread meets its core in their edges.
    private static Derived Coil(Definition feature, TurningAxis axis)
    {
        var pitch = feature[Pitch].AsNumber;
        var taper = feature[Reach.Taper].AsNumber;
        if (taper <= -90 || taper >= 90)
            throw new FeatureFailure("its taper must lie between -90 and 90 degrees");
        var turns = feature.Optional(Turns)?.AsNumber ?? feature[Height].AsNumber / pitch;
        var growth = pitch * Trigonometry.Sin(taper) / Trigonometry.Cos(taper);
        if (axis.Profiles.SelectMany(profile => profile.Loops[0]).Min(point => point.X) + turns * growth < 0)
            throw new FeatureFailure("its taper carries it across the axis");
        var segments = Faceting.AboutAxis(feature, axis.Widest + (growth.Sign > 0 ? turns * growth : 0));
        var profiles = axis.Profiles.ConvertAll(profile => new Profile(
            profile.SidesByLoop.Select(loop => loop.ConvertAll(Divided))
        ));
        var edges = profiles.Sum(profile => profile.EdgeCount);
        var steps = (long)Math.Min(1e9, Math.Ceiling((turns * segments).ToDouble() - 0.02));
        Limits.RequireFewFacets(2 * steps * edges);

        var way = feature[Reach.Reversed].AsFlag ? -1 : 1;
        var hand = feature[LeftHanded].AsFlag ? -way : way;
        var maps = Enumerable
            .Range(0, (int)Math.Max(steps, 1))
            .Select(step => new Rational(step, segments))
            .Append(turns)
            .Select(MapAt)
            .ToList();
        return Derived.Union(profiles.ConvertAll(Carried)).Mapped(axis.Frame) with { Frame = axis.Frame };

        // The wall of a line is twisted, the more so the farther that runs outwards and the steeper it climbs.
        ProfileSide Divided(ProfileSide side)
        {
            if (
                !side.IsLine
                || feature.Deviation is not { } deviation
                || feature.Optional(CommonFields.Segments) is not null
            )
                return side;
            var (from, to) = (side.From, side.To);
            var climb = new Xy(Math.Min(from.X.ToDouble(), to.X.ToDouble()), pitch.ToDouble() / (2 * Math.PI));
            var warp = Math.Abs(((to.X - from.X) * pitch).ToDouble()) / (4 * segments * climb.Length);
            var count = (int)Math.Clamp(Math.Ceiling(2 * warp / deviation.ToDouble()), 1, 10_000);
            var parts = Enumerable.Range(0, count).Select(i => new Rational(i, count));
            return side with
            {
                Stations =
                [
                    .. parts.Select(part => (from.X + part * (to.X - from.X), from.Y + part * (to.Y - from.Y))),
                ],
            };
        }

        AffineMap MapAt(Rational turn)
        {
            var cos = Trigonometry.Cos(360 * turn);
            var sin = hand * Trigonometry.Sin(360 * turn);
            return new AffineMap(
                cos,
                0,
                0,
                cos * turn * growth,
                sin,
                0,
                0,
                sin * turn * growth,
                0,
                1,
                0,
                way * turn * pitch
            );
        }

        Derived Carried(Profile profile)
        {
            var names = profile.FaceNames("", "");
            var shape = Sections.Join(maps.ConvertAll(profile.Placed), (_, edge) => 2 + edge);
            return SweptFaces.Of(shape, face => new FaceTag(names(face), TrueSurface.FreeForm));
        }
    }
}
