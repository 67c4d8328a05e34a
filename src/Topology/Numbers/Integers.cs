namespace FeatureHistory.Topology.Numbers;

internal static class Integers
{
    /// <summary>Rounded down. Newton's steps from above fall until they reach it.</summary>
    public static BigInteger SquareRoot(BigInteger square)
    {
        if (square.IsZero)
            return square;
        var root = BigInteger.One << (int)((square.GetBitLength() + 1) / 2);
        while (true)
        {
            var next = (root + square / root) >> 1;
            if (next >= root)
                return root;
            root = next;
        }
    }

    public static BigInteger CommonFactor(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        var common = BigInteger.GreatestCommonDivisor(a, b);
        if (!common.IsOne)
            common = BigInteger.GreatestCommonDivisor(common, c);
        return common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, d);
    }
}
