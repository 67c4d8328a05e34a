namespace FeatureHistory.Features.History;

/// <summary>
/// A revision's operators come in runs: those that make cells and then mark primitives, or that unmark primitives and
/// then kill cells. Only between runs is the model a merged object.
/// </summary>
internal static class Runs
{
    /// <summary>Each with the number of operators before it.</summary>
    public static IEnumerable<(int Start, List<Operator> Steps)> Of(IReadOnlyList<Operator> operators)
    {
        var start = 0;
        for (var end = 1; end <= operators.Count; end++)
        {
            if (end < operators.Count && !StartsRun(operators[end - 1], operators[end]))
                continue;
            yield return (start, [.. operators.Skip(start).Take(end - start)]);
            start = end;
        }
    }

    public static int? PrimitiveOf(Operator step) =>
        ((step as MarkPrimitive)?.Primitive ?? (step as UnmarkPrimitive)?.Primitive)?.Id;

    private static bool StartsRun(Operator previous, Operator step)
    {
        var turnsRound = previous is MakeOperator != step is MakeOperator;
        var followsMarks = previous is MarkPrimitive && step is not MarkPrimitive;
        var startsUnmarking = previous is not UnmarkPrimitive && step is UnmarkPrimitive;
        return turnsRound || followsMarks || startsUnmarking;
    }
}
