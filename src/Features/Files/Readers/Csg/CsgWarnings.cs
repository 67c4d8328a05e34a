namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>Warns where OpenSCAD does, each time by file and line, and each thing once.</summary>
internal sealed class CsgWarnings(string file, IReporter reporter) : IReporter
{
    private readonly HashSet<string> said = [];

    public string PlaceOf(CsgNode node) => $"{file}: line {node.Line}";

    public void Progress(string activity, long done, long total) => reporter.Progress(activity, done, total);

    public void Warn(string message)
    {
        if (said.Add(message))
            reporter.Warn(message);
    }

    public void Warn(CsgNode node, string message) => Warn($"{PlaceOf(node)}: {node.Name} {message}");

    public void LeaveOut(CsgNode node, string reason) => Warn(node, $"is left out, as in OpenSCAD: {reason}");

    /// <summary>Whether a node has the dimension that is wanted, with a warning if it has the other.</summary>
    public bool Fits(CsgNode node, int dimension)
    {
        if (node.Dimension is 0 || node.Dimension == dimension)
            return true;
        LeaveOut(node, $"it is {node.Dimension}D where {dimension}D is needed");
        return false;
    }
}
