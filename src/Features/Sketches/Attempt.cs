using FeatureHistory.Features.Solving;

namespace FeatureHistory.Features.Sketches;

/// <summary>One attempt to solve a sketch under some of its constraints.</summary>
internal sealed class Attempt
{
    private const int MostGuards = 8;

    // Parts of the size: below which a line or a radius is gone, and by which a start is shaken.
    private const double Vanished = 1e-8;
    private const double Shake = 1e-3;

    // And by which the ends of a line differ if it is level, or all but level.
    private const double Level = 1e-12;
    private const double NearlyLevel = 1e-6;

    private readonly IReadOnlyList<Entity> entities;
    private readonly Equations equations;
    private readonly EquationSystem system;
    private readonly double[] start;
    private LeastMovement solver;

    private Attempt(
        IReadOnlyList<Entity> entities,
        IReadOnlyDictionary<string, Entity> targets,
        IReadOnlyList<Constraint> constraints,
        bool mayTurnOver
    )
    {
        this.entities = entities;
        equations = new Equations(entities, targets, constraints, mayTurnOver);
        start = equations.Unknowns.Start;
        system = new EquationSystem(equations.All.Select(equation => equation.Term), start.Length);
        Size = start.Concat(system.Residuals(start)).Select(Math.Abs).Append(1e-3).Max();
        solver = new LeastMovement(system, equations.Spans, Size);
        Point = solver.Descend(start);

        // A drawing whose points are all in line, for one, gives the solver no way to lean.
        if (!solver.HoldsAt(Point) && solver.Descend(Shaken(start), caution: 1) is var other && solver.HoldsAt(other))
            Point = other;
        if (solver.HoldsAt(Point))
            GuardAgainstFlips();
    }

    /// <summary>The values of the unknowns.</summary>
    public double[] Point { get; private set; }

    /// <summary>The greatest number that is involved.</summary>
    public double Size { get; }

    public double Error => solver.ErrorAt(Point);

    public bool Holds => solver.HoldsAt(Point) && Vanishing is null;

    /// <summary>If the equations hold, but only since an entity has shrunk to nothing: that one.</summary>
    public Entity? Vanishing =>
        solver.HoldsAt(Point) ? entities.FirstOrDefault(entity => HasVanished(entity, Point)) : null;

    public Unknowns Unknowns => equations.Unknowns;

    /// <summary>A line at an angle to another turns over only if nothing else will do.</summary>
    /// <param name="targets">By id: where the outside entities are now.</param>
    public static Attempt Of(
        IReadOnlyList<Entity> entities,
        IReadOnlyDictionary<string, Entity> targets,
        IReadOnlyList<Constraint> constraints
    )
    {
        var first = new Attempt(entities, targets, constraints, mayTurnOver: false);
        var hasAngles = constraints.Any(constraint =>
            constraint.Kind.Name is "parallel" or "perpendicular" or "tangent"
        );
        if (first.Holds || !hasAngles)
            return first;
        var second = new Attempt(entities, targets, constraints, mayTurnOver: true);
        return second.Holds ? second : first;
    }

    /// <summary>The constraints, those that miss most first.</summary>
    public IEnumerable<Constraint> ByMiss() =>
        equations
            .All.Zip(system.Residuals(Point), (equation, miss) => (equation.Constraint, Miss: Math.Abs(miss)))
            .OrderByDescending(equation => equation.Miss)
            .Select(equation => equation.Constraint)
            .OfType<Constraint>()
            .DistinctBy(constraint => constraint.Id);

    /// <summary>Uses the freedom that is left to move less.</summary>
    public void Settle()
    {
        var nearer = solver.Slide(Point, start);
        if (FlippedIn(nearer).Count() <= FlippedIn(Point).Count())
            Point = nearer;
        KeepLevels();
    }

    /// <summary>The degrees of freedom, and the ids of the entities that can still move.</summary>
    public (int Degrees, Sequence<string> Loose) Freedom()
    {
        system.Linearise(Point, 0);
        var degrees = Point.Length - system.Rank;
        if (degrees == 0)
            return (0, []);

        // An unknown that can move at all moves in the free part of nearly any movement.
        var movement = system.FreePartOf(system.FreePartOf([.. Enumerable.Range(0, Point.Length).Select(Irregular)]));
        var loose = entities.Where(entity =>
            movement.Skip(Unknowns.IndexOf(entity)).Take(entity.Numbers.Count).Any(part => Math.Abs(part) > 1e-6)
        );
        return (degrees, [.. loose.Select(entity => entity.Id)]);
    }

    // From −1 to 1, with no pattern that a sketch would share.
    private static double Irregular(int index) => 2 * (1000 * Math.Sqrt(index + 1.618) % 1) - 1;

    // Only what the equations that miss are about.
    private double[] Shaken(double[] point)
    {
        var involved = new List<int>();
        foreach (var ((term, _), miss) in equations.All.Zip(system.Residuals(Point)))
        {
            if (Math.Abs(miss) > LeastMovement.Agreement * Size)
                term.ListUnknowns(involved);
        }

        double[] shaken = [.. point];
        foreach (var unknown in involved)
            shaken[unknown] += Shake * Size * Irregular(unknown);
        return shaken;
    }

    // A line whose length equals its extent along x is level, but that is a double root, which doubles give to only
    // half their digits. So one that was drawn level and is all but that is made level, if the constraints allow it.
    private void KeepLevels()
    {
        var slopes = entities
            .Where(entity => entity.Kind == EntityKind.Line)
            .Select(Unknowns.Run)
            .SelectMany(run => (Quantity[])[run.X, run.Y])
            .Where(slope => Math.Abs(Unknowns.Drawn(slope)) <= Level * Size)
            .Where(slope => Math.Abs(slope.Evaluate(Point)) / Size is > Level and < NearlyLevel)
            .ToList();
        if (slopes.Count == 0)
            return;
        var terms = equations.All.Select(equation => equation.Term).Concat(slopes);
        var level = new LeastMovement(new EquationSystem(terms, start.Length), equations.Spans, Size);
        var point = level.Descend(Point);
        if (level.ErrorAt(point) <= Math.Max(Error, Level * Size))
            Point = point;
    }

    // The least movement may push a line's end past its start while another line could have given way. Such a line is
    // made to keep its drawn length, if the constraints allow it.
    private void GuardAgainstFlips()
    {
        var terms = equations.All.ConvertAll(equation => equation.Term);
        var tried = new HashSet<string>();
        while (
            tried.Count < MostGuards && FlippedIn(Point).FirstOrDefault(entity => tried.Add(entity.Id)) is { } flipped
        )
        {
            var guard = ExtentOf(flipped) - Unknowns.Drawn(ExtentOf(flipped));
            var guarded = new LeastMovement(new EquationSystem([.. terms, guard], start.Length), equations.Spans, Size);
            var point = guarded.Descend(start);
            if (!guarded.HoldsAt(point))
                continue;
            terms.Add(guard);
            solver = guarded;
            Point = point;
        }
    }

    private IEnumerable<Entity> FlippedIn(double[] point) =>
        entities.Where(entity => HasVanished(entity, point) || HasTurnedOver(entity, point));

    private bool HasVanished(Entity entity, double[] point)
    {
        if (!entity.HasRadius && entity.Kind != EntityKind.Line)
            return false;
        var size = entity.HasRadius ? Unknowns.Radius(entity) : Unknowns.Run(entity).Length;
        return size.Evaluate(point) < Vanished * Size && Unknowns.Drawn(size) > 100 * Vanished * Size;
    }

    private bool HasTurnedOver(Entity entity, double[] point) =>
        entity is { Kind: EntityKind.Line, Source: null }
        && ExtentOf(entity).Evaluate(point) < -0.9 * Unknowns.Run(entity).Length.Evaluate(point) - Vanished * Size;

    // A radius, or how far a line runs in its drawn direction.
    private Quantity ExtentOf(Entity entity)
    {
        if (entity.HasRadius)
            return Unknowns.Radius(entity);
        var drawn = entity.PointAt(1) - entity.PointAt(0);
        return Unknowns.Run(entity).Dot(new QuantityPair(drawn.X, drawn.Y)) / drawn.Length;
    }
}
