using System.Runtime.CompilerServices;
using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Strategies;

/// <summary>
/// The undo strategy. The log consists of runs: operators that make cells and then mark primitives, or that unmark
/// primitives and then kill cells. Only between runs is the model a merged object, so it is unwound in whole runs.
/// </summary>
internal static class Unwinding
{
    /// <summary>Inverts runs until the outdated primitives are unmarked. Returns all primitives that came or went on the way.</summary>
    public static async Task<List<int>> RunAsync(Draft draft, IEnumerable<int> outdated, IBranch log, CancellationToken cancellation)
    {
        var (sought, inverses) = (outdated.ToHashSet(), new Stack<List<Operator>>());
        await foreach (var run in RunsBackwardsAsync(log, cancellation))
        {
            // A run and its inverse are both left out, or each use of this strategy would double the work of the next.
            if (inverses.TryPeek(out var later) && later.SequenceEqual(Enumerable.Reverse(run))) inverses.Pop();
            else inverses.Push(run.ConvertAll(step => step.Inverse()));
            sought.ExceptWith(run.OfType<MarkPrimitive>().Select(mark => mark.Primitive.Id));
            if (sought.Count == 0) break;
        }

        var moved = new SortedSet<int>();
        foreach (var step in inverses.Reverse().SelectMany(run => run))
        {
            draft.Run(step);
            if (PrimitiveOf(step) is { } primitive) moved.Add(primitive);
        }

        return [.. moved];
    }

    private static int? PrimitiveOf(Operator step) => ((step as MarkPrimitive)?.Primitive ?? (step as UnmarkPrimitive)?.Primitive)?.Id;

    // The newest run first, each with its newest operator first.
    private static async IAsyncEnumerable<List<Operator>> RunsBackwardsAsync(
        IBranch log, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var note in (await log.ReadTimelineAsync(cancellation)).Reverse())
        {
            var run = new List<Operator>();
            foreach (var step in (await log.ReadAsync(note.Number, cancellation)).Operators.Reverse())
            {
                if (run.Count > 0 && StartsRun(step, run[^1]))
                {
                    yield return run;
                    run = [];
                }

                run.Add(step);
            }

            if (run.Count > 0) yield return run;
        }
    }

    private static bool StartsRun(Operator previous, Operator step) =>
        previous is MakeOperator != step is MakeOperator
        || (previous is MarkPrimitive && step is not MarkPrimitive)
        || (previous is not UnmarkPrimitive && step is UnmarkPrimitive);
}
