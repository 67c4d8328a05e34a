namespace FeatureHistory.Features.Sketches;

/// <summary>A sketch's entities where its constraints put them.</summary>
internal sealed class SolvedSketch
{
    private readonly Sketch sketch;
    private readonly OrderedDictionary<string, Entity> entities = [];

    /// <summary>Reads a solution as the log has it, and solves nothing.</summary>
    public SolvedSketch(Sketch sketch, Solution solution)
    {
        this.sketch = sketch;
        Freedom = solution.Freedom;
        Loose = solution.Loose;
        foreach (var (entity, numbers) in sketch.Entities.Zip(solution.Entities))
            entities.Add(entity.Id, entity with { Numbers = [.. Outcome.Fractions(numbers)] });
    }

    public IReadOnlyList<Entity> Entities => entities.Values;

    /// <summary>The degrees of freedom that are left.</summary>
    public int Freedom { get; }

    /// <summary>The ids of the entities that have them.</summary>
    public Sequence<string> Loose { get; }

    /// <param name="targets">By id: where the outside entities are now.</param>
    /// <exception cref="InvalidInputException">Some constraints contradict each other.</exception>
    public static Solution Solve(Sketch sketch, IReadOnlyDictionary<string, Entity> targets)
    {
        var drawn = sketch.Entities.ToList();
        var driving = sketch.Constraints.Where(constraint => !constraint.OnlyReports).ToList();
        var attempt = Attempt.Of(drawn, targets, driving);
        if (!attempt.Holds)
        {
            var guilty = new Contradiction(CanHold).Among([.. attempt.ByMiss()]).ToHashSet();
            var named = driving.FindAll(guilty.Contains);
            var unless = Try(named)?.Vanishing is { } gone ? $" unless '{gone.Id}' shrinks to nothing" : "";
            throw new InvalidInputException(Contradiction.Describe(named) + unless);
        }

        attempt.Settle();
        var (degrees, loose) = attempt.Freedom();
        var solved = ExactSolution.Of(attempt, drawn, targets, driving);
        return new Solution([.. solved.Select(entity => string.Join(' ', entity.Numbers))], degrees, loose);

        bool CanHold(IReadOnlyList<Constraint> some) => Try(some)?.Holds ?? true;

        Attempt? Try(IReadOnlyList<Constraint> some)
        {
            var involved = some.SelectMany(constraint => constraint.Of)
                .Select(operand => operand.Entity.Id)
                .ToHashSet();
            try
            {
                return Attempt.Of(drawn.FindAll(entity => involved.Contains(entity.Id)), targets, some);
            }
            catch (InvalidInputException)
            {
                // A tangency has lost the common point that it needs, so it says nothing.
                return null;
            }
        }
    }

    /// <inheritdoc cref="Sketch.Find"/>
    public Operand Find(string name) => Sketch.Find(name, entities);

    /// <summary>Each dimension with what it measures, in millimetres or degrees.</summary>
    public IEnumerable<(Constraint Dimension, double Value)> Measure()
    {
        var dimensions = new Dimensions(new Unknowns(Entities));
        return sketch
            .Constraints.Where(constraint => constraint.Kind.IsDimension)
            .Select(dimension =>
                (dimension, dimension.Value?.ToDouble() ?? Math.Round(dimensions.Measure(dimension), 9))
            );
    }
}
