using System.Runtime.InteropServices;

namespace FeatureHistory.Host.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a cancellation. Work that does not heed it in time is ended, which stores nothing.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const int Status = 130;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] signals;

    public Interruption() => signals = [Catch(PosixSignal.SIGINT), Catch(PosixSignal.SIGTERM)];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var signal in signals)
            signal.Dispose();
        source.Dispose();
    }

    private PosixSignalRegistration Catch(PosixSignal signal) => PosixSignalRegistration.Create(signal, Interrupt);

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _ = Task.Delay(Patience).ContinueWith(_ => Environment.Exit(Status), TaskScheduler.Default);
        _ = source.CancelAsync();
    }
}
