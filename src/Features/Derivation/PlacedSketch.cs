using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Derivation;

/// <summary>A solved sketch where it lies in the model.</summary>
/// <param name="Fingerprint">Equal for sketches that are drawn and solved alike, in one place.</param>
internal sealed record PlacedSketch(string Id, SolvedSketch Solved, AffineMap Map, string Fingerprint)
{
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

    /// <summary>The start of a line that serves as an axis, and the vector to its end.</summary>
    public ((Rational X, Rational Y) Start, (Rational X, Rational Y) Run) Line(string name)
    {
        var found = Reading(() => Solved.Find(name));
        var ends = found.Entity.Numbers;
        return found.Letter == 'L' && found.Entity.ExactPoint(0) != found.Entity.ExactPoint(1)
            ? ((ends[0], ends[1]), (ends[2] - ends[0], ends[3] - ends[1]))
            : throw new FeatureFailure($"its axis '{name}' is no line; expected a line of '{Id}', or x or y");
    }

    public Point Place((Rational X, Rational Y) point) => Map.Apply(Point.At(point.X, point.Y, 0));
}
