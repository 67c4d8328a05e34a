using FeatureHistory.Topology.Connectivity;
using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Spatial;

namespace FeatureHistory.Topology.Editing;

/// <summary>
/// Runs operators on a store and keeps a list of them. The classes beside it turn a wish ("an edge from here to there")
/// into the operator that fits, and make every geometric decision in its record.
/// </summary>
internal sealed class Editor
{
    private List<Operator> done = [];
    private long cellsBefore;
    private int reported;

    public Editor(bool isPlaced = true)
    {
        Store = new Store(isPlaced);
        Index = new SpatialIndex(Store);
        Locator = new FaceLocator(Store, Index);
        Rays = new RayCaster(Store, Index, Locator);
    }

    public Store Store { get; }

    public SpatialIndex Index { get; }

    public FaceLocator Locator { get; }

    public RayCaster Rays { get; }

    public LockstepSearch Search { get; } = new();

    /// <inheritdoc cref="Model.Watcher"/>
    public Action<Operator>? Watcher { get; set; }

    private long Cells => (long)Store.Vertices.Count + Store.Edges.Count + Store.Faces.Count;

    public void Run(Operator step)
    {
        // Only now is it known that the last one is not retracted.
        Report();
        step.ApplyTo(Store);
        done.Add(step);
        Budget.Check(Cells > cellsBefore ? Cells : 0);
    }

    /// <summary>Takes back the last operator, as if it had not been run.</summary>
    public void Retract()
    {
        done[^1].Inverse().ApplyTo(Store);
        done.RemoveAt(done.Count - 1);
    }

    /// <summary>Returns the operators that some work ran. If it fails, they are inverted.</summary>
    public List<Operator> Transact(Action work)
    {
        cellsBefore = Cells;
        reported = 0;
        try
        {
            work();
            Report();
        }
        catch
        {
            while (done.Count > 0)
                Retract();
            throw;
        }

        var operators = done;
        done = [];
        return operators;
    }

    private void Report()
    {
        for (; reported < done.Count; reported++)
            Watcher?.Invoke(done[reported]);
    }
}
