namespace FeatureHistory.Features;

/// <summary>Where work tells its user things while it runs.</summary>
internal interface IReporter
{
    void Progress(string activity, long done, long total);

    /// <summary>Something was accepted that the user may not have meant.</summary>
    void Warn(string message);
}
