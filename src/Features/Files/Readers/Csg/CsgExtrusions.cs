using System.Numerics;
using FeatureHistory.Features.Files.Readers.Meshes;
using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>Makes features of a figure, one for each of its pieces, with its points written into the profile.</summary>
internal static class CsgExtrusions
{
    // Points of circles have some 50 places. In a prism they are kept, so that it meets a cylinder of that radius
    // exactly.
    private const int MostKeptPlaces = 80;
    private const int Places = 12;

    public static IEnumerable<Definition> Prisms(string id, Figure figure, CsgSetting setting) =>
        Profiles(figure, keepsPoints: true)
            .Select(profile =>
                setting.Feature(id, "extrude", [.. profile, (CommonFields.Height, Value.Of(setting.Height!.Value))])
            );

    /// <summary>For a <c>linear_extrude</c> that twists or scales. OpenSCAD twists clockwise.</summary>
    public static IEnumerable<Definition> Lofts(
        LinearExtrusion extrusion,
        Figure figure,
        CsgSetting setting,
        CsgWarnings warnings
    )
    {
        if (figure.IsEmpty)
            yield break;
        var slices = extrusion.HasBentSides
            ? extrusion.CountSlices(PointsOf(figure))
            : ExtrudeKind.Slices.Default!.AsInteger;
        (Field Field, Value Value)[] fields =
        [
            (CommonFields.Height, Value.Of(extrusion.Height)),
            (ExtrudeKind.Twist, Value.Of(-extrusion.Twist)),
            (ExtrudeKind.Scale, Value.Vector(extrusion.Scale)),
            (ExtrudeKind.Slices, Value.Of(slices)),
            (ExtrudeKind.Ridge, extrusion.HasRidge ? new Value.Text("long") : ExtrudeKind.Ridge.Default!),
        ];
        var given = Array.FindAll(fields, set => set.Value != set.Field.Default);
        var division = extrusion.DivisionFor(slices);
        foreach (var profile in Profiles(figure, keepsPoints: false, division))
        {
            var feature = setting.Feature("extrude", "extrude", [.. profile, .. given]);
            if (division is not null && feature[Profile.EvenOdd].AsFlag)
                warnings.Warn(
                    extrusion.Node,
                    "has a profile that touches itself, so its sides may bend otherwise than in OpenSCAD"
                );
            yield return feature;
        }
    }

    /// <summary>A full turn starts on −x and any other on +x, unless the file is new enough to say where.</summary>
    public static IEnumerable<Definition> Revolutions(
        CsgNode node,
        CsgArguments given,
        Figure figure,
        CsgSetting setting,
        CsgWarnings warnings
    )
    {
        var asked = given.Signed("angle");
        var angle = given["angle"] == Value.Null || asked <= -360 || asked > 360 ? 360 : asked;
        if (figure.IsEmpty || angle.Sign == 0)
            return [];
        var least = PointsOf(figure).Min(point => point.Coordinate(0));
        var most = PointsOf(figure).Max(point => point.Coordinate(0));
        if (Decimals.Round(least, Places).Sign * Decimals.Round(most, Places).Sign < 0)
        {
            warnings.LeaveOut(
                node,
                FormattableString.Invariant(
                    $"its profile crosses the axis, from x = {least.ToDouble()} to {most.ToDouble()}"
                )
            );
            return [];
        }

        var side = (least + most).Sign;
        var turn = angle.Sign * angle;
        var isNew = given["start"] != Value.Null;
        var share = given.Resolution.Fragments(side < 0 ? -least : most, turn);
        var steps = BigInteger.Max(isNew ? -(-share).Floor() : share.Floor(), 1);
        var segments = BigInteger.Max((new Rational(steps, 1) * 360 / turn).Floor(), 3);
        var usualStart = turn == 360 ? 180 : 0;
        var start = (isNew ? given.Signed("start") : usualStart) + (side < 0 ? 180 : 0);
        setting = setting.After(
            new AffineMap(1, 0, 0, 0, 0, angle.Sign, 0, 0, 0, 0, 1, 0).Then(AffineMap.Rotation(0, 0, start))
        );
        (Field, Value)[] fields =
        [
            (CommonFields.Segments, Value.Of(steps.IsOne && segments > 360 ? 360 : new Rational(segments, 1))),
            .. turn == 360 ? [] : ((Field, Value)[])[(RevolveKind.Angle, Value.Of(turn))],
        ];
        return Profiles(figure.Mapped(new AffineMap(side, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0)), keepsPoints: false)
            .Select(profile => setting.Feature("revolve", "revolve", [.. profile, .. fields]));
    }

    /// <summary>The figure itself, with no thickness.</summary>
    public static IEnumerable<Definition> Sheet(Figure figure)
    {
        var mesh = new MeshData();
        foreach (var (a, b, c) in figure.Triangulate())
            mesh.Add(a, b, c);
        return figure.IsEmpty ? [] : [mesh.ToFeature("sheet", [])];
    }

    private static List<Point> PointsOf(Figure figure) => [.. figure.Loops.SelectMany(loop => loop)];

    // Rounding may make loops touch or cross, or use a sliver up.
    private static IEnumerable<(Field, Value)[]> Profiles(
        Figure figure,
        bool keepsPoints,
        EdgeDivision? division = null
    )
    {
        foreach (var face in figure.Faces)
        {
            var loops = face.Select(loop => division?.Divide(loop) ?? loop)
                .Select(loop =>
                    loop.Select(at => Point.At(Written(at.Coordinate(0)), Written(at.Coordinate(1)), 0)).ToArray()
                )
                .ToList();
            var profile = Value.Of(
                loops.Select(loop => Value.Of(loop.Select(at => Value.Vector(at.Coordinate(0), at.Coordinate(1)))))
            );
            if (Polygons.AreSimple(loops))
                yield return [(Profile.Field, profile)];
            else if (!Figure.EvenOdd(loops).IsEmpty)
                yield return [(Profile.Field, profile), (Profile.EvenOdd, new Value.Flag(true))];
        }

        Rational Written(Rational number) =>
            keepsPoints && Decimals.Round(number, MostKeptPlaces) == number ? number : Decimals.Round(number, Places);
    }
}
