using System.Reflection;

namespace FeatureHistory.Host.Tests;

/// <summary>The checkout from which the tests were built.</summary>
internal static class Repository
{
    public static string PathOf(string path) =>
        Path.GetFullPath(
            path,
            typeof(Repository)
                .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
                .Single(data => data.Key == "Root")
                .Value
        );

    public static string Read(string path) => File.ReadAllText(PathOf(path));
}
