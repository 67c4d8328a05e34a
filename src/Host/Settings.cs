namespace FeatureHistory.Host;

internal static class Settings
{
    /// <summary>A variable of the environment. One that is empty is not set.</summary>
    public static string? Of(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
