using System.Runtime.CompilerServices;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Strategies;

/// <summary>The undo strategy. It unwinds the log in whole <see cref="Runs"/>.</summary>
internal static class Unwinding
{
    /// <summary>
    /// Inverts runs until the outdated primitives are unmarked. Returns all primitives that came or went on the way.
    /// </summary>
    public static async Task<List<int>> RunAsync(
        Draft draft,
        IEnumerable<int> outdated,
        IHistory log,
        CancellationToken cancellation
    )
    {
        var sought = outdated.ToHashSet();
        var inverses = new Stack<List<Operator>>();
        await foreach (var run in NewestRunsFirstAsync(log, cancellation))
        {
            // A run and its inverse are both left out, or each use of this strategy would double the work of the next.
            if (inverses.TryPeek(out var later) && later.SequenceEqual(run))
                inverses.Pop();
            else
                inverses.Push([.. Enumerable.Reverse(run).Select(step => step.Inverse())]);
            sought.ExceptWith(run.Where(step => step is not KillOperator).Select(Runs.PrimitiveOf).OfType<int>());
            if (sought.Count == 0)
                break;
        }

        var moved = new SortedSet<int>();
        foreach (var step in inverses.Reverse().SelectMany(run => run))
        {
            draft.Run(step);
            if (Runs.PrimitiveOf(step) is { } primitive)
                moved.Add(primitive);
        }

        return [.. moved];
    }

    private static async IAsyncEnumerable<List<Operator>> NewestRunsFirstAsync(
        IHistory log,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        for (var revision = log.Notes.Count - 1; revision >= 0; revision--)
            foreach (var (_, run) in Runs.Of((await log.ReadAsync(revision, cancellation)).Operators).Reverse())
                yield return run;
    }
}
