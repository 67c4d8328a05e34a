using System.Numerics;
using static FeatureHistory.Features.Tests.Drawn;

namespace FeatureHistory.Features.Tests;

/// <summary>
/// A sketch that is solved by construction: each entity is drawn in some relation to earlier ones. It keeps its own
/// equation for each constraint, in complex numbers, and shares no code with the solver.
/// </summary>
internal sealed class RandomSketch
{
    private readonly Random random;
    private readonly List<double> numbers = [];
    private readonly List<(string Id, string Kind, int First)> entities = [];
    private readonly List<(string Name, int First)> points = [];
    private readonly List<string> rules = [];
    private readonly List<Func<double[], double>> equations = [];
    private readonly Dictionary<Func<double[], double>, double[]> gradients = [];

    public RandomSketch(Random random)
    {
        this.random = random;
        AddLine(Anywhere(), Step());
        for (var count = random.Next(2, 12); count > 0; count--)
            Grow();
        for (var count = random.Next(entities.Count); count > 0; count--)
            AddDimension();
    }

    public double[] Numbers => [.. numbers];

    /// <summary>By the rank of a Jacobian of central differences, found by Gram and Schmidt.</summary>
    public int Freedom => numbers.Count - Pivots().Count(pivot => pivot > 1e-6);

    /// <summary>Whether no equation is so nearly dependent that another solution lies close by.</summary>
    public bool IsWellPosed => Pivots().All(pivot => pivot is < 1e-6 or > 0.2);

    public double ErrorAt(double[] at) => equations.Select(equation => Math.Abs(equation(at))).DefaultIfEmpty().Max();

    /// <summary>The entities that a further equation on one of their numbers would tell something new about.</summary>
    public IEnumerable<string> Loose() =>
        entities
            .Where(entity =>
                Enumerable.Range(entity.First, SizeOf(entity.Kind)).Any(i => Pivots(at => at[i])[^1] > 1e-6)
            )
            .Select(entity => entity.Id);

    public void ConstrainFully()
    {
        for (var tries = 0; tries < 2000 && Freedom > 0; tries++)
        {
            AddDimension();
            if (Pivots()[^1] > 0.2)
                continue;
            rules.RemoveAt(rules.Count - 1);
            equations.RemoveAt(equations.Count - 1);
        }
    }

    /// <summary>Its numbers where the solver puts them from a drawing.</summary>
    public (double[] Numbers, Solution Solution) Solve(double[] drawing)
    {
        var solution = Made(Sketch("s", Join(entities.Select(Write)), Join(rules))).SolutionOf("s");
        var solved = solution.Entities.Zip(entities, (text, entity) =>
            Outcome.Fractions(text).Take(SizeOf(entity.Kind))
        );
        return ([.. solved.SelectMany(some => some).Select(number => number.ToDouble())], solution);

        string Write((string Id, string Kind, int First) entity)
        {
            var own = drawing[entity.First..];
            return entity.Kind switch
            {
                "line" => Line(entity.Id, own[0], own[1], own[2], own[3]),
                "circle" => Circle(entity.Id, own[0], own[1], own[2]),
                _ => Arc(entity.Id, $"{own[0]}, {own[1]}", $"{own[2]}, {own[3]}", $"{own[4]}, {own[5]}"),
            };
        }
    }

    private static int SizeOf(string kind) =>
        kind switch
        {
            "line" => 4,
            "circle" => 3,
            _ => 6,
        };

    private static Complex At(double[] at, int first) => new(at[first], at[first + 1]);

    private static Complex Run(double[] at, int line) => At(at, line + 2) - At(at, line);

    private static Complex Way(double[] at, int line) => Run(at, line) / Run(at, line).Magnitude;

    private static double Offset(double[] at, int point, int line) =>
        ((At(at, point) - At(at, line)) / Way(at, line)).Imaginary;

    private Complex Anywhere() => new(100 * random.NextDouble() - 50, 100 * random.NextDouble() - 50);

    private double Length() => 10 + 20 * random.NextDouble();

    private Complex Step() => Complex.FromPolarCoordinates(Length(), 2 * Math.PI * random.NextDouble());

    private T Any<T>(IEnumerable<T> items) => random.GetItems([.. items], 1)[0];

    private (string Id, int First) Add(string kind, string[] names, params Complex[] places)
    {
        var (id, first) = ($"e{entities.Count}", numbers.Count);
        entities.Add((id, kind, first));
        points.AddRange(names.Select((name, i) => ($"{id}.{name}", first + 2 * i)));
        numbers.AddRange(places.SelectMany(place => new[] { place.Real, place.Imaginary }).Take(SizeOf(kind)));
        return (id, first);
    }

    private (string Id, int First) AddLine(Complex from, Complex run) => Add("line", ["from", "to"], from, from + run);

    private void Require(string words, params Func<double[], double>[] terms)
    {
        rules.Add(Rule($"c{rules.Count}", words));
        equations.AddRange(terms);
    }

    private void Require(string words, Func<double[], Complex> term) =>
        Require(words, at => term(at).Real, at => term(at).Imaginary);

    private void Grow()
    {
        var now = Numbers;
        var (line, _, l) = Any(entities.Where(entity => entity.Kind == "line"));
        var (point, p) = Any(points);
        var choice = random.Next(9);
        if (choice == 0)
        {
            var (id, n) = AddLine(At(now, p), Length() * Way(now, l));
            Require($"coincident {id}.from {point}", at => At(at, n) - At(at, p));
            Require($"parallel {id} {line}", at => (Run(at, n) / Way(at, l)).Imaginary);
        }
        else if (choice == 1)
        {
            var (id, n) = AddLine(At(now, l) + 0.3 * Run(now, l), Complex.ImaginaryOne * Run(now, l));
            Require($"on {id}.from {line}", at => Offset(at, n, l));
            Require($"perpendicular {id} {line}", at => (Run(at, n) / Way(at, l)).Real);
            Require($"equal {id} {line}", at => Run(at, n).Magnitude - Run(at, l).Magnitude);
        }
        else if (choice == 2)
        {
            var (id, n) = AddLine(At(now, l) + Run(now, l) / 2, Length());
            Require($"midpoint {id}.from {line}", at => At(at, n) - At(at, l) - Run(at, l) / 2);
            Require($"horizontal {id}", at => Run(at, n).Imaginary);
            Require($"parallel {id} x", at => Run(at, n).Imaginary);
        }
        else if (choice == 3)
        {
            var half = Length() * Complex.ImaginaryOne * Way(now, l);
            var (id, n) = AddLine(At(now, l) + 0.7 * Run(now, l) - half, 2 * half);
            Require(
                $"symmetric {id}.from {id}.to {line}",
                at => Offset(at, n, l) + Offset(at, n + 2, l),
                at => (Run(at, n) / Way(at, l)).Real
            );
        }
        else if (choice == 4)
        {
            var spoke = -Length() * Complex.ImaginaryOne * Way(now, l);
            var centre = At(now, l + 2) - spoke;
            var end = centre + spoke * Complex.FromPolarCoordinates(1, 0.5 + 5 * random.NextDouble());
            var (id, n) = Add("arc", ["centre", "from", "to"], centre, centre + spoke, end);
            equations.Add(at => Run(at, n).Magnitude - (At(at, n + 4) - At(at, n)).Magnitude);
            Require($"coincident {id}.from {line}.to", at => At(at, n + 2) - At(at, l + 2));
            Require($"tangent {line} {id}", at => (Run(at, n) / Way(at, l)).Real);
        }
        else if (choice == 5)
        {
            var radius = Length();
            var (id, n) = Add(
                "circle",
                ["centre"],
                At(now, l) + (0.4 * Length() + radius * Complex.ImaginaryOne) * Way(now, l),
                radius
            );
            Require($"tangent {id} {line}", at => Offset(at, n, l) - at[n + 2]);
        }
        else if (choice == 6)
        {
            var spoke = Step();
            var (id, n) = Add("circle", ["centre"], At(now, p) + spoke, spoke.Magnitude);
            var (other, o) = Add("circle", ["centre"], At(now, p) + spoke * new Complex(1, 1.5), spoke.Magnitude / 2);
            Require($"on {point} {id}", at => (At(at, p) - At(at, n)).Magnitude - at[n + 2]);
            Require($"tangent {id} {other}", at => (At(at, o) - At(at, n)).Magnitude - at[n + 2] - at[o + 2]);
        }
        else
        {
            var (id, n) = AddLine(At(now, p), choice == 7 ? Step() : Length() * Complex.ImaginaryOne);
            Require($"coincident {point} {id}.from", at => At(at, n) - At(at, p));
            if (choice == 8)
                Require($"vertical {id}", at => Run(at, n).Real);
        }
    }

    private void AddDimension()
    {
        var now = Numbers;
        var (line, _, l) = Any(entities.Where(entity => entity.Kind == "line"));
        var (entity, kind, e) = Any(entities);
        var (point, p) = Any(points);
        var (other, o) = Any(points);
        var (words, measure) = random.Next(6) switch
        {
            0 when (At(now, p) - At(now, o)).Magnitude > 5 => ($"distance {point} {other}", at =>
                (At(at, p) - At(at, o)).Magnitude
            ),
            1 when Math.Abs(Offset(now, p, l)) > 5 => ($"distance {point} {line}", at => Math.Abs(Offset(at, p, l))),
            2 when kind == "line" => ($"distance {entity}", at => Run(at, e).Magnitude),
            2 => ($"radius {entity}", at => kind == "arc" ? Run(at, e).Magnitude : at[e + 2]),
            3 when kind == "line" && Math.Abs((Run(now, e) / Run(now, l)).Phase) < 3 => ($"angle {line} {entity}", at =>
                (Run(at, e) / Run(at, l)).Phase * 180 / Math.PI
            ),
            4 => ($"distanceX {point}", at => at[p]),
            _ => ($"distanceY {point}", (Func<double[], double>)(at => at[p + 1])),
        };
        rules.Add(Rule($"c{rules.Count}", words, measure(now)));
        equations.Add(at => measure(at) - measure(now));
    }

    // For each equation, how much of its gradient those before it leave.
    private List<double> Pivots(params Func<double[], double>[] more)
    {
        var basis = new List<double[]>();
        var pivots = new List<double>();
        foreach (var equation in equations.Concat(more))
        {
            var row = gradients.GetOrAdd(equation, () => GradientOf(equation));
            row = [.. row];
            foreach (var unit in basis)
            {
                var share = 0.0;
                for (var i = 0; i < row.Length; i++)
                    share += row[i] * unit[i];
                for (var i = 0; i < row.Length; i++)
                    row[i] -= share * unit[i];
            }

            pivots.Add(Math.Sqrt(row.Sum(part => part * part)));
            if (pivots[^1] > 1e-6)
                basis.Add(Array.ConvertAll(row, part => part / pivots[^1]));
        }

        return pivots;
    }

    private double[] GradientOf(Func<double[], double> equation)
    {
        return
        [
            .. Enumerable
                .Range(0, numbers.Count)
                .Select(i => (equation(Moved(i, 1e-4)) - equation(Moved(i, -1e-4))) / 2e-4),
        ];

        double[] Moved(int index, double step)
        {
            var moved = Numbers;
            moved[index] += step;
            return moved;
        }
    }
}
