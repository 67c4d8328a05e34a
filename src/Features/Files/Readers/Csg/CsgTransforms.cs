namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>The maps of <c>multmatrix</c> and <c>resize</c>. In 2D they act on x and y alone.</summary>
internal static class CsgTransforms
{
    public const string NoMatrix = "it flattens or is not finite";

    /// <summary>What is missing is taken from the identity, and the last entry divides all others.</summary>
    public static AffineMap? Matrix(CsgNode node, int dimension)
    {
        if (node.Bind("m")["m"] is not Value.List rows)
            throw node.Fault("expected a matrix of 4 rows of 4 numbers");
        var entries = Enumerable.Range(0, 16).Select(i => Entry(i / 4, i % 4)).ToList();
        if (entries.Contains(Value.Null) || entries[15].AsNumber.Sign == 0)
            return null;
        var map = new AffineMap([.. Enumerable.Range(0, 12).Select(i => Scaled(i / 4, i % 4))]);
        return map.Handedness == 0 ? null : map;

        Rational Scaled(int row, int column)
        {
            if (dimension == 2 && (row == 2 || column == 2))
                return row == column ? 1 : 0;
            return entries[4 * row + column].AsNumber / entries[15].AsNumber;
        }

        Value Entry(int row, int column)
        {
            var items = rows.Items.ElementAtOrDefault(row) ?? Value.Vector();
            var entry = items is Value.List list
                ? list.Items.ElementAtOrDefault(column) ?? Value.Of(row == column ? 1 : 0)
                : null;
            return entry is Value.Number || entry == Value.Null
                ? entry
                : throw node.Fault($"row {row + 1} must be numbers, not {items.Quote()}");
        }
    }

    /// <summary>
    /// Scales about the origin. An automatic axis with no size of its own follows the one that is to be longest.
    /// </summary>
    public static AffineMap Resizing(CsgNode node, IReadOnlyList<Point> points, int dimension)
    {
        var given = node.Bind("newsize", "auto", "convexity");
        var wanted = given.Require("newsize", Form.List("a list of numbers", 0, Form.Number), given["newsize"]).AsList;
        var factors = Enumerable.Range(0, 3).Select(Factor).ToList();
        var longest = factors[Enumerable.Range(0, dimension).MaxBy(Wanted)] ?? 1;
        Rational[] scale =
        [
            .. factors.Select((factor, axis) => factor ?? (axis < dimension && IsAutomatic(axis) ? longest : 1)),
        ];
        return new AffineMap(scale[0], 0, 0, 0, 0, scale[1], 0, 0, 0, 0, scale[2], 0);

        Rational Wanted(int axis) => wanted.ElementAtOrDefault(axis)?.AsNumber ?? 0;

        Rational? Factor(int axis)
        {
            if (axis >= dimension || points.Count == 0 || Wanted(axis).Sign <= 0)
                return null;
            var size = points.Max(point => point.Coordinate(axis)) - points.Min(point => point.Coordinate(axis));
            return size.Sign > 0 ? Wanted(axis) / size : null;
        }

        bool IsAutomatic(int axis) =>
            (given["auto"] is Value.List list ? list.Items.ElementAtOrDefault(axis) : given["auto"])
                is Value.Flag { IsSet: true }
                    or Value.Number { Exact.Sign: not 0 };
    }
}
