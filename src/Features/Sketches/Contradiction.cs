namespace FeatureHistory.Features.Sketches;

/// <summary>
/// Finds constraints that cannot all hold, and of which none can be spared, by halving (Junker's QuickXplain). It
/// prefers those that come first, so with the worst misses first it finds the shortest circle of blame.
/// </summary>
/// <param name="canHold">Whether some constraints can hold together.</param>
internal sealed class Contradiction(Func<IReadOnlyList<Constraint>, bool> canHold)
{
    private const int MostNamed = 24;

    /// <summary>Names the dimensions first.</summary>
    public static string Describe(IReadOnlyList<Constraint> constraints)
    {
        if (constraints.Count == 0)
            return "the ends of an arc or an ellipse are drawn too far from it";
        var names = constraints
            .OrderBy(constraint => constraint.Value is null)
            .Select(constraint => $"'{constraint.Id}'" + (constraint.Value is { } value ? $" = {Shown(value)}" : ""))
            .ToList();
        if (names.Count > MostNamed)
            names = [.. names.Take(MostNamed), $"{names.Count - MostNamed} more"];
        return names.Count == 1
            ? $"the constraint {names[0]} cannot hold"
            : $"the constraints {string.Join(", ", names[..^1])} and {names[^1]} cannot "
                + (names.Count == 2 ? "both hold" : "all hold");

        static string Shown(Rational value) => Decimals.Format(Decimals.Round(value, 9));
    }

    /// <param name="suspects">They cannot all hold.</param>
    public Constraint[] Among(Constraint[] suspects)
    {
        // Trying the first few, then twice as many, keeps the attempts small in a large sketch.
        var count = 2;
        while (count < suspects.Length && canHold(suspects[..count]))
            count *= 2;
        return Needed([], [.. suspects.Take(count)], hasGrown: true);
    }

    // Those of the suspects without which the given ones would hold.
    private Constraint[] Needed(Constraint[] given, Constraint[] suspects, bool hasGrown)
    {
        if (hasGrown && !canHold(given))
            return [];
        if (suspects.Length <= 1)
            return suspects;
        var first = suspects[..(suspects.Length / 2)];
        var ofSecond = Needed([.. given, .. first], suspects[first.Length..], hasGrown: true);
        return [.. Needed([.. given, .. ofSecond], first, hasGrown: ofSecond.Length > 0), .. ofSecond];
    }
}
