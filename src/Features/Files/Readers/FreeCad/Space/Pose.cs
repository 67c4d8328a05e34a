namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>A placement in doubles: the images of the three axes and of the origin.</summary>
internal sealed record Pose(Xyz X, Xyz Y, Xyz Z, Xyz Origin)
{
    public static Pose Identity { get; } = new(Xyz.UnitX, Xyz.UnitY, Xyz.UnitZ, default);

    public Pose Inverse
    {
        get
        {
            var volume = X.Cross(Y).Dot(Z);
            Xyz[] rows = [Y.Cross(Z) / volume, Z.Cross(X) / volume, X.Cross(Y) / volume];
            return new Pose(Times(Xyz.UnitX), Times(Xyz.UnitY), Times(Xyz.UnitZ), Times(-Origin));

            Xyz Times(Xyz vector) => new(rows[0].Dot(vector), rows[1].Dot(vector), rows[2].Dot(vector));
        }
    }

    public bool IsMirroring => X.Cross(Y).Dot(Z) < 0;

    /// <summary>Degrees about x, then y, then z. With y at a right angle, the turn about x is left at 0.</summary>
    public Xyz Angles
    {
        get
        {
            var level = X.Flat.Length;
            var aboutY = Math.Atan2(-X.Z, level);
            var radians =
                level < 1e-9
                    ? new Xyz(0, aboutY, Math.Atan2(-Y.X, Y.Y))
                    : new Xyz(Math.Atan2(Y.Z, Z.Z), aboutY, Math.Atan2(X.Y, X.X));
            return 180 / Math.PI * radians;
        }
    }

    public static Pose Of(AffineMap map)
    {
        return new Pose(Column(0), Column(1), Column(2), Column(3));

        Xyz Column(int i) => new(map[0, i].ToDouble(), map[1, i].ToDouble(), map[2, i].ToDouble());
    }

    /// <param name="vector">The imaginary part of a quaternion, of any length.</param>
    public static Pose OfQuaternion(Xyz vector, double real, Xyz origin)
    {
        var square = vector.Dot(vector) + real * real;
        return new Pose(Turned(Xyz.UnitX), Turned(Xyz.UnitY), Turned(Xyz.UnitZ), origin);

        Xyz Turned(Xyz axis) => square == 0 ? axis : axis + 2 / square * vector.Cross(vector.Cross(axis) + real * axis);
    }

    /// <summary>About a line, counter-clockwise as seen from where it points to.</summary>
    public static Pose Turning(Xyz point, Xyz axis, double radians)
    {
        var turn = OfQuaternion(Math.Sin(radians / 2) * axis.Unit, Math.Cos(radians / 2), default);
        return turn with { Origin = point - turn.Turn(point) };
    }

    public static Pose Reflection(Xyz point, Xyz normal)
    {
        var unit = normal.Unit;
        return new Pose(Of(Xyz.UnitX), Of(Xyz.UnitY), Of(Xyz.UnitZ), point - Of(point));

        Xyz Of(Xyz vector) => vector - 2 * vector.Dot(unit) * unit;
    }

    /// <summary>With a given z, and an x that is as near to the old x as can be, or else to the old y.</summary>
    public static Pose Along(Xyz origin, Xyz axis)
    {
        var z = axis.Unit;
        var guide = Math.Abs(z.X) < 0.9 ? Xyz.UnitX : Xyz.UnitY;
        var x = (guide - guide.Dot(z) * z).Unit;
        return new Pose(x, z.Cross(x), z, origin);
    }

    public Xyz Turn(Xyz vector) => vector.X * X + vector.Y * Y + vector.Z * Z;

    public Xyz Apply(Xyz point) => Origin + Turn(point);

    public Pose Then(Pose next) => new(next.Turn(X), next.Turn(Y), next.Turn(Z), next.Apply(Origin));

    public bool IsNear(Pose other) =>
        X.DistanceTo(other.X) + Y.DistanceTo(other.Y) + Z.DistanceTo(other.Z) < 1e-8
        && Origin.DistanceTo(other.Origin) < 1e-6;
}
