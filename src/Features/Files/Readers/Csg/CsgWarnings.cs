namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>Warns where OpenSCAD does, each time by file and line, and each thing once.</summary>
internal sealed class CsgWarnings(string file, IReporter reporter) : IReporter
{
    private const int MostOfTopic = 3;

    private readonly HashSet<string> said = [];
    private readonly OrderedDictionary<string, HashSet<int>> linesByTopic = [];

    public string PlaceOf(CsgNode node) => $"{file}: line {node.Line}";

    public void Progress(string activity, long done, long total) => reporter.Progress(activity, done, total);

    public void Warn(string message)
    {
        if (said.Add(message))
            reporter.Warn(message);
    }

    public void Warn(CsgNode node, string message) => Warn($"{PlaceOf(node)}: {node.Name} {message}");

    /// <summary>
    /// For what a loop in the source may do hundreds of times. Only the first few nodes of a topic are named.
    /// </summary>
    /// <param name="topic">What several such nodes are, as in "polyhedra are open".</param>
    public void WarnOfOne(string topic, CsgNode node, string clause)
    {
        var lines = linesByTopic.GetOrAdd(topic, () => []);
        lines.Add(node.Line);
        if (lines.Count <= MostOfTopic)
            Warn($"{PlaceOf(node)}: {clause}");
    }

    /// <summary>Says how many nodes <see cref="WarnOfOne"/> has left out.</summary>
    public void Finish()
    {
        foreach (var (topic, lines) in linesByTopic.Where(topic => topic.Value.Count > MostOfTopic))
            Warn($"{file}: {lines.Count - MostOfTopic} more {topic}");
    }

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
