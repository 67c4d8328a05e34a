namespace FeatureHistory.Features;

internal static class Dictionaries
{
    /// <summary>The value under a key, which is made and kept if there is none yet.</summary>
    public static TValue GetOrAdd<TKey, TValue>(this IDictionary<TKey, TValue> known, TKey key, Func<TValue> make)
    {
        if (known.TryGetValue(key, out var value))
            return value;
        value = make();
        known[key] = value;
        return value;
    }
}
