namespace FeatureHistory.Host.Tests;

/// <summary>Half of a cycle for <see cref="FolderGraph"/> to find. It uses the other only inside a lambda.</summary>
internal sealed class Egg
{
    public Func<object> Hatch { get; } = () => new Hen([]);
}
