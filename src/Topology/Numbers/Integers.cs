namespace FeatureHistory.Topology.Numbers;

internal static class Integers
{
    public static BigInteger CommonFactor(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        var common = BigInteger.GreatestCommonDivisor(a, b);
        if (!common.IsOne) common = BigInteger.GreatestCommonDivisor(common, c);
        return common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, d);
    }
}
