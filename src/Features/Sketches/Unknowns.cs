using FeatureHistory.Features.Solving;

namespace FeatureHistory.Features.Sketches;

/// <summary>The numbers of a sketch's entities as unknowns, with the drawing as their start.</summary>
internal sealed class Unknowns
{
    private readonly Dictionary<string, int> firsts = [];
    private readonly List<double> start = [];

    public Unknowns(IEnumerable<Entity> entities)
    {
        foreach (var entity in entities)
        {
            firsts.Add(entity.Id, start.Count);
            start.AddRange(entity.Numbers.Select(number => number.ToDouble()));
        }

        Start = [.. start];
    }

    public double[] Start { get; private set; }

    /// <summary>One more, which is no entity's.</summary>
    public Quantity Add(double value)
    {
        start.Add(value);
        Start = [.. start];
        return Quantity.Unknown(start.Count - 1);
    }

    /// <summary>Of an entity's first number. The others follow.</summary>
    public int IndexOf(Entity entity) => firsts[entity.Id];

    public Quantity Number(Entity entity, int index) =>
        firsts.TryGetValue(entity.Id, out var first)
            ? Quantity.Unknown(first + index)
            : entity.Numbers[index].ToDouble();

    public QuantityPair Point(Entity entity, int place) =>
        new(Number(entity, 2 * place), Number(entity, 2 * place + 1));

    /// <summary>Of a circle or an arc, its centre.</summary>
    public QuantityPair Point(Operand operand) => Point(operand.Entity, operand.Place ?? 0);

    public Quantity Radius(Entity entity) => Number(entity, entity.Numbers.Count - 1);

    /// <summary>From an entity's first point to its second: a line's run, or an ellipse's first semi-axis.</summary>
    public QuantityPair Run(Entity entity) => Point(entity, 1) - Point(entity, 0);

    /// <summary>How far a point lies to the left of a line.</summary>
    public Quantity Offset(QuantityPair point, Entity line) =>
        Run(line).Cross(point - Point(line, 0)) / Run(line).Length;

    public double Drawn(Quantity term) => term.Evaluate(Start);

    /// <summary>A term or its negative, whichever is not negative in the drawing.</summary>
    public Quantity OnDrawnSide(Quantity term) => Drawn(term) < 0 ? 0 - term : term;
}
