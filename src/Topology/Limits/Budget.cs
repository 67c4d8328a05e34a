namespace FeatureHistory.Topology;

/// <summary>
/// Bounds the kernel's work from its construction to its disposal, in this flow of control and in the tasks that it
/// starts. A change that runs out of it is taken back, like any other that fails.
/// </summary>
public sealed class Budget : IDisposable
{
    // Shapes are built in scratch models at any depth, so a parameter would have to pass through nearly every function.
    private static readonly AsyncLocal<Budget?> Current = new();

    private readonly Budget? outer = Current.Value;
    private readonly long mostCells;
    private readonly CancellationToken cancellation;

    /// <param name="mostCells">
    /// No model may grow past so many vertices, edges and faces. One that has more may still shrink.
    /// </param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public Budget(long mostCells, CancellationToken cancellation)
    {
        this.mostCells = mostCells;
        this.cancellation = cancellation;
        Current.Value = this;
    }

    /// <summary>Ends the work here if it has been cancelled.</summary>
    public static void Check() => Check(0);

    public void Dispose() => Current.Value = outer;

    internal static void Check(long cells)
    {
        if (Current.Value is not { } budget)
            return;
        budget.cancellation.ThrowIfCancellationRequested();
        if (cells > budget.mostCells)
            throw new TooManyCellsException(budget.mostCells);
    }
}

/// <summary>A model would have outgrown its <see cref="Budget"/>.</summary>
public sealed class TooManyCellsException(long most)
    : Exception(FormattableString.Invariant($"the model would have more than {most:N0} vertices, edges and faces"));
