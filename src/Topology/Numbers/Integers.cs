namespace FeatureHistory.Topology.Numbers;

internal static class Integers
{
    /// <summary>Rounded down.</summary>
    public static BigInteger SquareRoot(BigInteger square)
    {
        if (square.IsZero)
            return square;
        var root = BigInteger.One << (int)((square.GetBitLength() + 1) / 2);
        while ((root + square / root) >> 1 is var next && next < root)
            root = next;
        return root;
    }

    public static BigInteger CommonFactor(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        var common = BigInteger.GreatestCommonDivisor(a, b);
        if (!common.IsOne)
            common = BigInteger.GreatestCommonDivisor(common, c);
        return common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, d);
    }
}
