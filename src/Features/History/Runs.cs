namespace FeatureHistory.Features.History;

/// <summary>
/// A revision's operators come in runs: those that make cells and then mark primitives, or that unmark primitives and
/// then kill cells. A primitive that is replaced in place has one run that makes, unmarks, marks and kills, or that
/// makes, remarks and kills. Only
/// between runs is the model a merged object.
/// </summary>
internal static class Runs
{
    /// <summary>Each with the number of operators before it.</summary>
    public static IEnumerable<(int Start, List<Operator> Steps)> Of(IReadOnlyList<Operator> operators)
    {
        var start = 0;
        for (var end = 1; end <= operators.Count; end++)
        {
            if (
                end < operators.Count
                && (!StartsRun(operators[end - 1], operators[end]) || IsWithinReplacement(operators, end))
            )
                continue;
            yield return (start, [.. operators.Skip(start).Take(end - start)]);
            start = end;
        }
    }

    public static int? PrimitiveOf(Operator step) =>
        step switch
        {
            MarkPrimitive mark => mark.Primitive.Id,
            UnmarkPrimitive unmark => unmark.Primitive.Id,
            RemarkPrimitive remark => remark.Primitive.Id,
            _ => null,
        };

    // The gaps before, between and after its unmarking and its marking, where they have its own cells' operators
    // beside.
    private static bool IsWithinReplacement(IReadOnlyList<Operator> operators, int next) =>
        Replaces(operators, next - 1)
        || (Replaces(operators, next) && operators[next - 1] is MakeOperator and not MarkPrimitive)
        || (Replaces(operators, next - 2) && operators[next] is KillOperator and not UnmarkPrimitive);

    private static bool Replaces(IReadOnlyList<Operator> operators, int at) =>
        at >= 0
        && at + 1 < operators.Count
        && operators[at] is UnmarkPrimitive old
        && operators[at + 1] is MarkPrimitive replacement
        && old.Primitive.Id == replacement.Primitive.Id;

    private static bool StartsRun(Operator previous, Operator step)
    {
        if (step is RemarkPrimitive)
            return previous is not MakeOperator or MarkPrimitive;
        if (previous is RemarkPrimitive)
            return step is not KillOperator or UnmarkPrimitive;
        var turnsRound = previous is MakeOperator != step is MakeOperator;
        var followsMarks = previous is MarkPrimitive && step is not MarkPrimitive;
        var startsUnmarking = previous is not UnmarkPrimitive && step is UnmarkPrimitive;
        return turnsRound || followsMarks || startsUnmarking;
    }
}
