using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Derivation;

/// <summary>A solved sketch where it lies in the model.</summary>
/// <param name="Fingerprint">Equal for sketches that are drawn and solved alike, in one place.</param>
internal sealed record PlacedSketch(string Id, SolvedSketch Solved, AffineMap Map, string Fingerprint)
{
    /// <inheritdoc cref="Islands.Of"/>
    /// <param name="regions">The entities whose loops count; null for all.</param>
    public List<List<List<Stroke>>> Islands(IReadOnlyList<string>? regions, Fineness fineness) =>
        Reading(() => Sketches.Islands.Of(new Chains(Solved).Through(regions, fineness)));

    /// <summary>Runs some work, and names the sketch in any complaint.</summary>
    public T Reading<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is ShapeException or InvalidInputException)
        {
            throw new FeatureFailure($"in the sketch '{Id}', {fault.Message}");
        }
    }

    public Point Place((Rational X, Rational Y) point) => Map.Apply(Point.At(point.X, point.Y, 0));
}
