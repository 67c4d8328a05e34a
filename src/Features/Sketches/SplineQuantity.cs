using FeatureHistory.Features.Solving;

namespace FeatureHistory.Features.Sketches;

/// <summary>One coordinate of the point of a spline at a parameter that is itself unknown.</summary>
/// <param name="poles">That coordinate of each pole.</param>
internal sealed class SplineQuantity(SplineBasis basis, Quantity[] poles, Quantity parameter) : Quantity
{
    private const double Step = 1e-6;

    private double[] values = [];
    private double at;

    public override void ListUnknowns(List<int> found)
    {
        foreach (var term in poles.Append(parameter))
            term.ListUnknowns(found);
    }

    public override double Evaluate(double[] unknowns)
    {
        values = Array.ConvertAll(poles, pole => pole.Evaluate(unknowns));
        at = parameter.Evaluate(unknowns);
        return ValueAt(at);
    }

    public override void AddGradient(double factor, double[] sum)
    {
        foreach (var (pole, share) in basis.SharesAt(at))
            poles[pole].AddGradient(factor * share, sum);
        parameter.AddGradient(factor * (ValueAt(at + Step) - ValueAt(at - Step)) / (2 * Step), sum);
    }

    private double ValueAt(double place) =>
        basis.SharesAt(place).Aggregate(0.0, (sum, part) => sum + part.Share * values[part.Pole]);
}
