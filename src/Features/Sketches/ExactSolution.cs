namespace FeatureHistory.Features.Sketches;

/// <summary>
/// Makes a solution in doubles exact. Coordinates that differ only by the solver's noise become one number, so
/// coincident points are one point and level lines are level. Exact numbers then spread from the origin and the outside
/// entities along the dimensions that run with an axis. What they do not reach is rounded.
/// </summary>
internal sealed class ExactSolution
{
    // Parts of the sketch's size.
    private const double Noise = 1e-11;
    private const int Digits = 12;
    private const int PlacesOfShortDecimal = 6;

    private readonly Unknowns unknowns;
    private readonly double noise;
    private readonly int places;

    // The unknowns, and then a 0 that stands for both coordinates of the origin.
    private readonly double[] near;
    private readonly Rational?[] exact;
    private readonly List<(int Other, Rational Step)>[] links;

    private ExactSolution(Attempt attempt)
    {
        unknowns = attempt.Unknowns;
        noise = Math.Max(Noise * attempt.Size, 10 * attempt.Error);
        places = Digits;
        for (var size = attempt.Size; size >= 10 && places > PlacesOfShortDecimal; size /= 10)
            places--;
        near = [.. attempt.Point, 0];
        exact = new Rational?[near.Length];
        links = Array.ConvertAll(near, _ => new List<(int, Rational)>());
    }

    private int Zero => near.Length - 1;

    public static List<Entity> Of(
        Attempt attempt,
        IReadOnlyList<Entity> entities,
        IReadOnlyDictionary<string, Entity> targets,
        IReadOnlyList<Constraint> constraints
    ) => new ExactSolution(attempt).Run(entities, targets, constraints);

    private List<Entity> Run(
        IReadOnlyList<Entity> entities,
        IReadOnlyDictionary<string, Entity> targets,
        IReadOnlyList<Constraint> constraints
    )
    {
        var points = entities.SelectMany(PointsOf).ToList();
        var radii = entities.Where(entity => entity.HasRadius).Select(RadiusOf);
        List<int>[] sorts =
        [
            [Zero, .. points],
            [Zero, .. points.Select(x => x + 1)],
            [.. radii],
        ];
        var classes = sorts.SelectMany(Alike).ToList();
        var classOf = classes
            .SelectMany(members => members, (members, index) => (index, members))
            .ToLookup(entry => entry.index, entry => entry.members);
        foreach (var dimension in constraints.Where(constraint => constraint.Value is not null))
            LinkAlongAxes(dimension);

        var known = new List<(int Index, Rational Value)> { (Zero, 0) };
        foreach (
            var target in entities.Where(entity => targets.ContainsKey(entity.Id)).Select(entity => targets[entity.Id])
        )
            known.AddRange(target.Numbers.Select((number, i) => (unknowns.IndexOf(target) + i, number)));
        Spread(known, classOf);
        foreach (var outside in targets.Values.Where(IsSlanted).OrderBy(unknowns.IndexOf))
            Project(points, outside, classOf);
        foreach (var index in Enumerable.Range(0, Zero).OrderBy(index => ShortDecimalNear(index) is null))
        {
            if (exact[index] is null)
                Spread([(index, Rounded(index))], classOf);
        }

        return [.. entities.Select(entity => entity with { Numbers = [.. NumbersOf(entity)] })];
    }

    private static bool IsSlanted(Entity entity) =>
        entity is { Kind: EntityKind.Line, Numbers: var ends } && ends[0] != ends[2] && ends[1] != ends[3];

    private IEnumerable<Rational> NumbersOf(Entity entity) =>
        exact.Skip(unknowns.IndexOf(entity)).Take(entity.Numbers.Count).Select(number => number!.Value);

    // The index of each x. The y follows it.
    private IEnumerable<int> PointsOf(Entity entity) =>
        Enumerable.Range(0, entity.PointCount).Select(place => unknowns.IndexOf(entity) + 2 * place);

    private int RadiusOf(Entity entity) => unknowns.IndexOf(entity) + entity.Numbers.Count - 1;

    private List<List<int>> Alike(List<int> indices)
    {
        var classes = new List<List<int>>();
        foreach (var index in indices.OrderBy(index => near[index]))
        {
            if (classes.Count == 0 || near[index] - near[classes[^1][^1]] > noise)
                classes.Add([]);
            classes[^1].Add(index);
        }

        return classes;
    }

    private void LinkAlongAxes(Constraint dimension)
    {
        var value = dimension.Value!.Value;
        var entity = dimension.Of[0].Entity;
        if (dimension.Kind.Name is "radius" or "diameter")
        {
            Link(Zero, RadiusOf(entity), dimension.Kind.Name == "radius" ? value : value / 2);
            return;
        }

        if (dimension.Kind.Name == "angle")
            return;
        var (from, to) = dimension.Of switch
        {
            [var one, var other] => (one, other),
            [{ Place: null }] => (new Operand(entity, 0), new Operand(entity, 1)),
            _ => (new Operand(Entity.Frame[0], 0), dimension.Of[0]),
        };
        for (var axis = 0; axis < 2; axis++)
        {
            Link(IndexOf(from, axis), IndexOf(to, axis), value);
            Link(IndexOf(from, axis), IndexOf(to, axis), -value);
        }
    }

    private int IndexOf(Operand operand, int axis) =>
        Entity.Frame.Contains(operand.Entity)
            ? Zero
            : unknowns.IndexOf(operand.Entity) + 2 * (operand.Place ?? 0) + axis;

    // Only if the solution has it so.
    private void Link(int from, int to, Rational step)
    {
        if (Math.Abs(near[to] - near[from] - step.ToDouble()) > noise)
            return;
        links[from].Add((to, step));
        links[to].Add((from, -step));
    }

    // A class takes its value all at once, so no two ways to reach it can tear it apart.
    private void Spread(List<(int Index, Rational Value)> known, ILookup<int, List<int>> classOf)
    {
        var reached = new Queue<int>();
        foreach (var (index, value) in known)
            Set(index, value);
        foreach (var (index, value) in known)
            SetClass(index, value);
        while (reached.TryDequeue(out var index))
        {
            foreach (var (other, step) in links[index].Where(link => exact[link.Other] is null))
                SetClass(other, exact[index]!.Value + step);
        }

        void SetClass(int index, Rational value)
        {
            foreach (var member in classOf[index].SelectMany(members => members).Where(member => exact[member] is null))
                Set(member, value);
        }

        void Set(int index, Rational value)
        {
            exact[index] = value;
            reached.Enqueue(index);
        }
    }

    // A point on a slanted outside edge must lie exactly on it, or a cut would leave a skin on the face there.
    private void Project(List<int> points, Entity line, ILookup<int, List<int>> classOf)
    {
        var start = line.PointAt(0);
        var run = line.PointAt(1) - start;
        foreach (var x in points)
        {
            var isOnIt = Math.Abs(run.Cross(new Xy(near[x], near[x + 1]) - start)) <= noise * run.Length;
            if (!isOnIt || (exact[x] is not null && exact[x + 1] is not null))
                continue;
            var isSteep = Math.Abs(run.Y) > Math.Abs(run.X);
            var given = exact[x + 1] is not null || (exact[x] is null && isSteep) ? 1 : 0;
            var found = 1 - given;
            if (exact[x + given] is null)
                Spread([(x + given, Rounded(x + given))], classOf);
            var ends = line.Numbers;
            var part = (exact[x + given]!.Value - ends[given]) / (ends[2 + given] - ends[given]);
            var value = ends[found] + part * (ends[2 + found] - ends[found]);
            if (exact[x + found] is null && Math.Abs(value.ToDouble() - near[x + found]) <= 100 * noise)
                Spread([(x + found, value)], classOf);
        }
    }

    private Rational Rounded(int index) => ShortDecimalNear(index) ?? Decimals.Round(Decimals.Of(near[index]), places);

    private Rational? ShortDecimalNear(int index)
    {
        const double Unit = 1e6;
        var count = Math.Round(near[index] * Unit);
        return Math.Abs(count / Unit - near[index]) <= noise ? new Rational(new(count), (long)Unit) : null;
    }
}
