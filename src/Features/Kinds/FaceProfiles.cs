using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;
using FeatureHistory.Features.Solving;
using FeatureHistory.Topology.Blending;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A flat face of the material as a profile, exactly as its facets bound it. Each side is named after the face beyond.
/// </summary>
internal static class FaceProfiles
{
    // Its facets are given, so this only says that an arc is no polygon.
    private const int RoundSegments = 32;

    public static (List<Profile> Profiles, AffineMap Frame) Of(string face, Surroundings around)
    {
        var frame = around.FlatFrame(face) ?? throw new FeatureFailure($"the face '{face}' is not flat");
        var inwards = frame.Inverse();
        var loops = new MaterialEdges(around, face).Loops().ConvertAll(loop => SidesOf(loop, inwards, around));
        var polygons = loops.ConvertAll(loop => loop.SelectMany(side => side.Points()).Select(Xy.Of).ToArray());
        var islands = Nesting.Of(polygons, (_, _) => false);
        return (islands.ConvertAll(island => new Profile(island.Select(one => loops[one.Loop]))), frame);
    }

    // Neighbouring pieces of one curved face are one side.
    private static List<ProfileSide> SidesOf(List<RimPiece> loop, AffineMap inwards, Surroundings around)
    {
        var runs = new List<(FaceTag Beyond, List<(Rational X, Rational Y)> Points)>();
        foreach (var piece in loop)
        {
            var beyond = new FaceTag(around.NameOf(piece.Beyond), around.SurfaceOf(piece.Beyond));
            if (runs.Count == 0 || runs[^1].Beyond != beyond || beyond.Surface.Kind == SurfaceKind.Plane)
                runs.Add((beyond, [Flat(inwards.Apply(piece.From))]));
            runs[^1].Points.Add(Flat(inwards.Apply(piece.To)));
        }

        return runs.ConvertAll(run => SideOf(run.Beyond.Name, run.Beyond.Surface.Mapped(inwards), run.Points));
    }

    private static (Rational X, Rational Y) Flat(Point point) => (point.Coordinate(0), point.Coordinate(1));

    private static ProfileSide SideOf(string name, TrueSurface beyond, List<(Rational X, Rational Y)> points)
    {
        var isAboutZ = beyond.HasAxis && Math.Abs(beyond.Axis.X) + Math.Abs(beyond.Axis.Y) < 1e-9;
        var isStraight = points.Count == 2 && !isAboutZ;
        var side = new ProfileSide(points[0], points[^1], 0)
        {
            Name = name,
            Stations = isStraight ? null : points[..^1],
        };
        if (!isAboutZ)
            return side;
        var centre = Flat(beyond.Origin);
        var spokes = points.ConvertAll(point => Xy.Of(point) - Xy.Of(centre));
        var turn = spokes
            .Zip(spokes.Skip(1), (from, to) => Angles.Wrapped(to.Angle - from.Angle))
            .Aggregate((a, b) => a + b);
        var radius = beyond.Kind == SurfaceKind.Cylinder ? beyond.Radius : spokes.Max(spoke => spoke.Length);
        return side with
        {
            Turn = Decimals.Of(Angles.ToDegrees(turn)),
            Segments = RoundSegments,
            Circle = (centre, Decimals.Round(Decimals.Of(radius), 10)),
        };
    }
}
