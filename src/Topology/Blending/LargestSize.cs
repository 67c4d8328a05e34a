namespace FeatureHistory.Topology.Blending;

internal static class LargestSize
{
    private const int MostDecades = 4;

    /// <summary>
    /// The largest number of three digits that fits, below one that does not. Null if not even a far smaller one does.
    /// </summary>
    public static Rational? Below(Rational size, Func<Rational, bool> fits)
    {
        Rational decade = 1;
        while (decade < size)
            decade *= 10;
        while (decade >= size)
            decade /= 10;
        for (var tried = 1; !fits(decade); tried++)
        {
            if (tried == MostDecades)
                return null;
            decade /= 10;
        }

        var unit = decade / 100;
        var low = 100;
        var high = 1000;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (middle * unit < size && fits(middle * unit))
                low = middle;
            else
                high = middle;
        }

        return low * unit;
    }
}
