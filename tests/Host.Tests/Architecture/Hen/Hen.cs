namespace FeatureHistory.Host.Tests;

/// <summary>The other half. It uses the first only as a type argument.</summary>
internal sealed record Hen(List<Egg[]> Clutches);
