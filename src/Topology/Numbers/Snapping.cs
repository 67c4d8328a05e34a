namespace FeatureHistory.Topology.Numbers;

/// <summary>
/// The way from doubles back to exact numbers. It rounds to decimals, far above the noise of a computation, so that a
/// length which ought to be 2.5 is 2.5, and two ways to compute one length nearly always give one number.
/// </summary>
internal static class Snapping
{
    private const int Places = 9;

    /// <summary>To nine decimal places below the leading digit of a size.</summary>
    public static Rational Snap(double value, double size)
    {
        var places = Places;
        for (var rest = Math.Abs(size); rest >= 10 && places > 0; rest /= 10)
            places--;
        for (var rest = Math.Abs(size); rest is > 0 and < 1 && places < 3 * Places; rest *= 10)
            places++;
        var unit = BigInteger.Pow(10, places);
        return new Rational(new BigInteger(Math.Round(value * (double)unit)), unit);
    }

    /// <summary>To ten significant digits.</summary>
    public static Rational Snap(double value) => Snap(value, value);
}
