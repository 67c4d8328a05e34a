namespace FeatureHistory.Features.Definitions;

/// <summary>
/// The fields by which a feature of any kind is mapped, turned, moved, and put on a face, in that order.
/// </summary>
internal static class Placement
{
    public static Field Matrix { get; } =
        new(
            "matrix",
            Form.Tuple("3 rows of 3 numbers", 3, Form.Vector),
            Value.Of([Value.Vector(1, 0, 0), Value.Vector(0, 1, 0), Value.Vector(0, 0, 1)])
        );

    public static Field Rotate { get; } = new("rotate", Form.Vector, Value.Vector(0, 0, 0));

    public static Field At { get; } = new("at", Form.Vector, Value.Vector(0, 0, 0));

    public static Field On { get; } = new("on", Form.Face, Value.Null);

    /// <summary>On a round face: the degrees about its axis.</summary>
    public static Field Around { get; } = new("around", Form.Number, Value.Of(0));

    /// <summary>
    /// A point in the groups around the feature. The frame of a flat face has its origin at that point's foot.
    /// </summary>
    public static Field Anchor { get; } = new("anchor", Form.Vector, Value.Null);

    /// <summary>A round face. The frame of a flat face has its origin where that one's axis passes.</summary>
    public static Field Concentric { get; } = new("concentric", Form.Face, Value.Null);

    public static IReadOnlyList<Field> Fields { get; } = [Matrix, Rotate, At, On, Around, Anchor, Concentric];

    public static AffineMap MapOf(Value matrix) =>
        new([.. matrix.AsList.SelectMany(row => row.AsList.Select(n => n.AsNumber).Append(0))]);

    /// <summary>Follows a map with a feature's placement, but for the face that it is on.</summary>
    public static AffineMap ThenPlace(this AffineMap map, Definition feature)
    {
        if (feature.Optional(Matrix) is { } matrix)
            map = map.Then(MapOf(matrix));
        if (Given(Rotate) is [var x, var y, var z])
            map = map.Then(AffineMap.Rotation(x.AsNumber, y.AsNumber, z.AsNumber));
        return Given(At) is { } at
            ? map.Then(AffineMap.Translation(at[0].AsNumber, at[1].AsNumber, at[2].AsNumber))
            : map;

        Sequence<Value>? Given(Field field) => feature.Fields.GetValueOrDefault(field.Name)?.AsList;
    }

    /// <summary>The fields that give this map, without those that would say nothing.</summary>
    public static IEnumerable<(Field Field, Value Value)> FieldsFor(AffineMap map)
    {
        int[] axes = [0, 1, 2];
        (Field Field, Value Value)[] fields =
        [
            (Matrix, Value.Of(axes.Select(row => Value.Of(axes.Select(column => Value.Stored(map[row, column])))))),
            (At, Value.Of(axes.Select(row => Value.Stored(map[row, 3])))),
        ];
        return fields.Where(given => given.Value != given.Field.Default);
    }

    /// <summary>
    /// No less than the most by which a feature's matrix stretches a length. For a similarity, just that.
    /// </summary>
    public static Rational StretchOf(Definition feature)
    {
        if (feature.Optional(Matrix) is not { } matrix)
            return 1;
        var map = MapOf(matrix);
        int[] axes = [0, 1, 2];
        return axes.Max(one => Sum(other => Size(Sum(row => map[row, one] * map[row, other])))).SquareRoot();

        Rational Sum(Func<int, Rational> term) => term(0) + term(1) + term(2);

        static Rational Size(Rational number) => number.Sign * number;
    }
}
