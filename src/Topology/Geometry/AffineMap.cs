namespace FeatureHistory.Topology.Geometry;

/// <summary>An exact map p ↦ Mp + t. It keeps planes planar, so a placed face is never warped.</summary>
public sealed class AffineMap
{
    // Three rows of four, over one positive denominator.
    private readonly BigInteger[] entries;
    private readonly BigInteger denominator;

    /// <summary>Takes twelve numbers: each row of M, followed by that row's part of t.</summary>
    public AffineMap(params ReadOnlySpan<Rational> rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Length, 12);
        denominator = BigInteger.One;
        foreach (var entry in rows)
            denominator *= entry.Denominator / BigInteger.GreatestCommonDivisor(denominator, entry.Denominator);
        entries = new BigInteger[12];
        for (var i = 0; i < 12; i++)
            entries[i] = rows[i].Numerator * (denominator / rows[i].Denominator);
    }

    private AffineMap(BigInteger[] entries, BigInteger denominator)
    {
        this.entries = entries;
        this.denominator = denominator;
    }

    public static AffineMap Identity { get; } = Translation(0, 0, 0);

    /// <summary>1 if the map keeps handedness, −1 if it mirrors, 0 if it flattens space.</summary>
    public int Handedness => Row(0).Cross(Row(1)).Dot(Row(2)).Sign;

    /// <summary>An entry of M or, in column 3, of t.</summary>
    public Rational this[int row, int column] => new(entries[4 * row + column], denominator);

    public static AffineMap Translation(Rational x, Rational y, Rational z) => new(1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z);

    /// <summary>Turns about x, then y, then z, by angles in degrees.</summary>
    public static AffineMap Rotation(Rational x, Rational y, Rational z)
    {
        var sx = Trigonometry.Sin(x);
        var cx = Trigonometry.Cos(x);
        var sy = Trigonometry.Sin(y);
        var cy = Trigonometry.Cos(y);
        var sz = Trigonometry.Sin(z);
        var cz = Trigonometry.Cos(z);
        return new AffineMap(1, 0, 0, 0, 0, cx, -sx, 0, 0, sx, cx, 0)
            .Then(new AffineMap(cy, 0, sy, 0, 0, 1, 0, 0, -sy, 0, cy, 0))
            .Then(new AffineMap(cz, -sz, 0, 0, sz, cz, 0, 0, 0, 0, 1, 0));
    }

    public AffineMap Then(AffineMap next)
    {
        var product = new BigInteger[12];
        for (var i = 0; i < 12; i++)
        {
            var row = i / 4;
            var column = i % 4;
            product[i] = next.Row(row).Dot(new Direction(entries[column], entries[4 + column], entries[8 + column]));
            if (column == 3)
                product[i] += next.entries[i] * denominator;
        }

        var scale = denominator * next.denominator;
        var common = product.Aggregate(scale, BigInteger.GreatestCommonDivisor);
        return new AffineMap(Array.ConvertAll(product, entry => entry / common), scale / common);
    }

    /// <summary>The map that undoes this one, which must not flatten space.</summary>
    public AffineMap Inverse()
    {
        var (x, y, z) = (Column(0), Column(1), Column(2));
        var scale = 1 / x.Cross(y).Dot(z);
        Vector[] rows = [scale * y.Cross(z), scale * z.Cross(x), scale * x.Cross(y)];
        return new AffineMap([.. rows.SelectMany(row => (Rational[])[row.X, row.Y, row.Z, -row.Dot(Column(3))])]);
    }

    public Point Apply(Point p)
    {
        var position = new Direction(p.X, p.Y, p.Z);
        return new Point(
            Row(0).Dot(position) + entries[3] * p.W,
            Row(1).Dot(position) + entries[7] * p.W,
            Row(2).Dot(position) + entries[11] * p.W,
            denominator * p.W
        );
    }

    /// <summary>Takes the images of the three axes, and of the origin.</summary>
    internal static AffineMap Of(Vector x, Vector y, Vector z, Vector origin) =>
        new(x.X, y.X, z.X, origin.X, x.Y, y.Y, z.Y, origin.Y, x.Z, y.Z, z.Z, origin.Z);

    internal Vector Column(int column) => new(this[0, column], this[1, column], this[2, column]);

    private Direction Row(int row) => new(entries[4 * row], entries[4 * row + 1], entries[4 * row + 2]);
}
