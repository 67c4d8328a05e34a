using BigInteger = System.Numerics.BigInteger;

namespace FeatureHistory.Topology.Tests;

public class NumberTests
{
    [Fact]
    public void Sines_of_0_30_and_90_degrees_are_exact() =>
        Assert.Equal(
            [0, new Rational(1, 2), 1, new Rational(1, 2), 0, -1, new Rational(-1, 2)],
            new[] { 0, 30, 90, 150, 180, 270, -30 }.Select(degrees => Trigonometry.Sin(degrees))
        );

    [Fact]
    public void Narrow_division_gives_what_BigInteger_does() => ForSeeds(20_000, seed =>
        {
            var random = new Random(seed);
            var divisor = Number(127) + 1;
            var numerator =
                random.Next(3) == 0 ? BigInteger.Max(divisor * random.Next(2) + random.Next(-1, 2), 0) : Number(127);
            var shift = random.Next(Math.Clamp(127 + (int)(divisor.GetBitLength() - numerator.GetBitLength()), 0, 200));
            if (!Narrow.TryMagnitude(-numerator, out var above) || !Narrow.TryMagnitude(divisor, out var below))
            {
                Assert.True(BigInteger.Max(numerator, divisor).GetBitLength() > 127);
                return;
            }

            var (quotient, remainder) = Narrow.DivideShifted(above, shift, below);
            Assert.Equal(BigInteger.DivRem(numerator << shift, divisor), (quotient, remainder));
            Assert.Equal(Rounding.ToDouble(-numerator << 200, divisor << 200), Rounding.ToDouble(-numerator, divisor));

            BigInteger Number(int mostBits) =>
                (
                    random.Next(3) == 0
                        ? (BigInteger.One << 128) - 1
                        : new BigInteger(random.GetItems<byte>([0, 1, 77, 128, 201, 255], 16), isUnsigned: true)
                ) >> (128 - random.Next(mostBits + 1));
        });

    [Fact]
    public void Sines_are_symmetric_and_good_to_twelve_digits()
    {
        foreach (
            var degrees in Enumerable
                .Range(1, 629)
                .Select(i => new Rational(i, 7))
                .Append(new Rational(1, BigInteger.Pow(10, 30)))
        )
        {
            var sine = Trigonometry.Sin(degrees);

            Assert.Equal(1, sine.ToDouble() / Math.Sin(degrees.ToDouble() * Math.PI / 180), 1e-12);
            Assert.Equal(
                [sine, sine, -sine],
                [Trigonometry.Cos(90 - degrees), Trigonometry.Sin(180 - degrees), Trigonometry.Sin(720 - degrees)]
            );
        }
    }

    [Fact]
    public void A_fraction_rounds_to_the_double_that_parsing_gives()
    {
        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var digits = $"{random.NextInt64(long.MinValue, long.MaxValue)}{random.Next()}";
            var places = random.Next(60);

            Assert.Equal(
                double.Parse($"{digits}e-{places}"),
                new Rational(BigInteger.Parse(digits), BigInteger.Pow(10, places)).ToDouble()
            );
        }
    }

    [Fact]
    public void Filtered_predicates_see_offsets_far_below_rounding()
    {
        var random = new Random(2);
        for (var i = 0; i < 500; i++)
        {
            var map = AffineMap
                .Rotation(random.Next(360), random.Next(360), random.Next(360))
                .Then(AffineMap.Translation(random.Next(), 1, 2));
            var sign = random.Next(-1, 2);
            var scale = BigInteger.Pow(10, random.Next(5, 40));
            Point[] p = [.. Points(0, 0, 0, 9, 0, 0, 0, 7, 0, 0, 0, 5).Select(map.Apply)];
            var plane = Plane.Through(p[0], p[1], p[2]);

            Assert.Equal(sign * plane.Side(p[3]), plane.Side(map.Apply(Point.At(3, 4, new Rational(sign, scale)))));
            Assert.Equal(
                sign * plane.Turn(p[0], p[1], p[2]),
                plane.Turn(p[0], p[1], map.Apply(Point.At(4, new Rational(sign, scale), 0)))
            );
        }
    }
}
