namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>The fields that put a feature where a pose says.</summary>
internal static class PlacementFields
{
    // Older documents give a rotation to twelve places, which leaves noise of 1e-10 in its angles.
    private const int PlacesOfAngle = 7;

    public static List<(string Name, object? Value)> Of(Pose pose) =>
        Of(pose, [pose.Origin.X, pose.Origin.Y, pose.Origin.Z]);

    /// <summary>Of an object's placement, or its offset from a frame, with the formulas that move or turn it.</summary>
    public static List<(string Name, object? Value)> Of(
        ImportState state,
        DocumentObject item,
        string property,
        Pose frame
    )
    {
        var offset = state.AmountsOf(item, $"{property}.Base");
        Amount[] at =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(i =>
                    frame.X[i] * offset[0] + frame.Y[i] * offset[1] + frame.Z[i] * offset[2] + frame.Origin[i]
                ),
        ];
        var angle = state.AmountOf(item, $"{property}.Rotation.Angle");
        if (angle.Formula is null)
            return Of(item.PoseOf(property).Then(frame), at);
        var content = item.Content(property);
        var axis = new Xyz(content.Real("Ox"), content.Real("Oy"), content.Real("Oz")).Unit;
        return
        [
            .. Of(frame, at).Where(field => field.Name != "matrix"),
            ("matrix", Turning(axis, angle, frame.IsMirroring)),
        ];
    }

    public static IEnumerable<Xyz> Rows(Pose pose) =>
        Enumerable.Range(0, 3).Select(i => new Xyz(pose.X[i], pose.Y[i], pose.Z[i]));

    private static List<(string Name, object? Value)> Of(Pose pose, Amount[] at)
    {
        var turn = pose.IsMirroring ? pose with { X = -pose.X } : pose;
        double[] angles =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(i => Math.Round(turn.Angles[i], PlacesOfAngle))
                .Select(angle => angle == -180 ? 180 : angle),
        ];
        return
        [
            ("matrix", pose.IsMirroring ? Rows(Pose.Reflection(default, Xyz.UnitX)) : null),
            ("rotate", Array.TrueForAll(angles, angle => angle == 0) ? null : angles),
            ("at", Array.TrueForAll(at, part => part.ToValue() == Value.Of(0)) ? null : at),
        ];
    }

    // Rodrigues' formula, by rows.
    private static Amount[][] Turning(Xyz axis, Amount angle, bool isMirrored)
    {
        Xyz[] units = [Xyz.UnitX, Xyz.UnitY, Xyz.UnitZ];
        return
        [
            .. units.Select(row =>
                Array.ConvertAll(units, column => Entry(isMirrored && row == Xyz.UnitX ? -row : row, column))
            ),
        ];

        Amount Entry(Xyz row, Xyz column)
        {
            var along = row.Dot(axis) * column.Dot(axis);
            return along + (row.Dot(column) - along) * angle.Cosine + row.Dot(axis.Cross(column)) * angle.Sine;
        }
    }
}
