namespace FeatureHistory.Features;

/// <summary>What one command may take. Unlike the <see cref="Limits"/>, this shows only as it runs.</summary>
/// <param name="Cells">The vertices, edges and faces of a model.</param>
internal sealed record Allowance(TimeSpan Time, long Cells)
{
    public static Allowance Default { get; } = new(TimeSpan.FromMinutes(30), 10_000_000);

    /// <exception cref="ExhaustedException">The work took more.</exception>
    public async Task<T> SpendAsync<T>(Func<CancellationToken, Task<T>> work, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Time);
        using var budget = new Budget(Cells, deadline.Token);
        try
        {
            return await work(deadline.Token);
        }
        catch (OperationCanceledException)
            when (deadline.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new ExhaustedException(
                $"this took more than {Time.TotalSeconds:N0} s, the most that FH_MAX_SECONDS allows"
            );
        }
        catch (TooManyCellsException fault)
        {
            throw new ExhaustedException(
                $"{fault.Message}, the most that FH_MAX_CELLS allows; a sealed group keeps no hidden ones"
            );
        }
    }

    /// <inheritdoc cref="SpendAsync"/>
    public T Spend<T>(Func<CancellationToken, T> work, CancellationToken cancellation) =>
        SpendAsync(deadline => Task.FromResult(work(deadline)), cancellation).GetAwaiter().GetResult();
}

/// <summary>A command ran out of its <see cref="Allowance"/>.</summary>
internal sealed class ExhaustedException(string message) : RefusalException(message);
