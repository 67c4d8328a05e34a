namespace FeatureHistory.Features.Solving;

/// <summary>
/// Solves equations by Gauss–Newton steps, each the shortest that would do. No step changes a span by more than half
/// its length, so the point travels to the solution that its start is joined to, and does not leap to a mirror image.
/// Where freedom is left, it then slides along the solutions towards the start.
/// </summary>
/// <param name="spans">Vectors that are linear in the unknowns, and should not turn over.</param>
/// <param name="size">Of the numbers involved. All tolerances are parts of it.</param>
internal sealed class LeastMovement(EquationSystem system, IReadOnlyList<QuantityPair> spans, double size)
{
    /// <summary>Equations that miss by no more agree.</summary>
    public const double Agreement = 1e-10;

    private const double Converged = 1e-15;
    private const double Settled = 1e-7;
    private const double LeastDamping = 1e-13;
    private const double LeastCaution = 1e-6;
    private const int MostSteps = 200;
    private const int MostStalls = 6;
    private const int MostSlides = 12;

    // A span that has to turn over would otherwise be halved for ever.
    private const double LeastPartOfStep = 0.05;

    /// <summary>By how much the worst equation misses.</summary>
    public double ErrorAt(double[] point) => system.Residuals(point).Select(Math.Abs).DefaultIfEmpty().Max();

    public bool HoldsAt(double[] point) => ErrorAt(point) <= Agreement * size;

    /// <summary>A solution or, if it finds none, a point where the equations miss least.</summary>
    /// <param name="caution">
    /// The first damping, as a part of the error. Levenberg and Marquardt's rule then follows how well steps do. With
    /// little, the sketch moves as a whole; with more, equations that agree only at the solution do not lead it astray.
    /// </param>
    public double[] Descend(double[] point, double caution = LeastCaution)
    {
        var residuals = system.Residuals(point);
        var stalls = 0;
        for (var count = 0; count < MostSteps && stalls < MostStalls; count++)
        {
            var error = LengthOf(residuals);
            if (residuals.All(residual => Math.Abs(residual) <= Converged * size))
                break;
            system.Linearise(point, LeastDamping + caution * error / size);
            var step = system.StepAgainst(residuals);
            var parts = Parts(point, step).ToList();
            var part = parts.Find(part => LengthOf(system.Residuals(Moved(point, part, step))) < error);
            var promised = error - LengthOf(Moved(residuals, parts[0], system.ChangesBy(step)));
            point = part > 0 ? Moved(point, part, step) : point;
            residuals = system.Residuals(point);

            var gained = error - LengthOf(residuals);
            stalls = gained < 1e-3 * error ? stalls + 1 : 0;
            if (stalls > 0 && error <= Agreement * size)
                break;
            caution = part == parts[0] && gained > promised / 2 ? Math.Max(caution / 4, LeastCaution) : caution * 100;
        }

        return point;
    }

    /// <summary>From one solution to the one nearby that is nearest to a start.</summary>
    public double[] Slide(double[] solution, double[] start)
    {
        for (var count = 0; count < MostSlides; count++)
        {
            var back = Moved(start, -1, solution);
            if (LengthOf(back) <= Settled * size)
                break;
            system.Linearise(solution, 0);
            var slide = system.FreePartOf(back);
            if (LengthOf(slide) <= Settled * size)
                break;
            var nearer = Parts(solution, slide)
                .Take(3)
                .Select(part => Descend(Moved(solution, part, slide)))
                .FirstOrDefault(next => HoldsAt(next) && LengthOf(Moved(start, -1, next)) < LengthOf(back));
            if (nearer is null)
                break;
            solution = nearer;
        }

        return solution;
    }

    private static double LengthOf(double[] vector)
    {
        var sum = 0.0;
        foreach (var component in vector)
            sum += component * component;
        return Math.Sqrt(sum);
    }

    private static double[] Moved(double[] point, double factor, double[] step)
    {
        var moved = new double[point.Length];
        for (var i = 0; i < point.Length; i++)
            moved[i] = point[i] + factor * step[i];
        return moved;
    }

    // The parts of a step to try, the longest first.
    private IEnumerable<double> Parts(double[] point, double[] step)
    {
        var end = Moved(point, 1, step);
        var part = 1.0;
        foreach (var (x, y) in spans)
        {
            double[] before = [x.Evaluate(point), y.Evaluate(point)];
            var change = LengthOf([x.Evaluate(end) - before[0], y.Evaluate(end) - before[1]]);
            var length = LengthOf(before);
            if (length > Settled * size && part * change > length / 2)
                part = length / 2 / change;
        }

        var isWild = LengthOf(step) > 1000 * size;
        part = isWild ? part : Math.Max(part, LeastPartOfStep);
        for (var halving = 0; halving < 4; halving++)
            yield return part / (1 << halving);
    }
}
