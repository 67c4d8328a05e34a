namespace FeatureHistory.Host.Tests;

/// <summary>Does something once, at the last step of a request's work: by default its merging.</summary>
internal sealed class Interrupter(Action act, Predicate<string> during = null) : IReporter
{
    public bool IsDone { get; private set; }

    public void Progress(string activity, long done, long total)
    {
        if (IsDone || !(during?.Invoke(activity) ?? activity != "Replaying") || done < total - 1)
            return;
        IsDone = true;
        Task.Run(act).Wait();
    }

    public void Warn(string message) => Assert.Fail(message);
}
