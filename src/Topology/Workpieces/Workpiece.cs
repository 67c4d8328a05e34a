using System.Runtime.CompilerServices;
using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Queries;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Validation;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>
/// A shape that is built by hand, one Euler operator at a time. It has a model's structure, but geometry does not bind
/// it yet: between steps a face may be bent, and cells may coincide or cross. The operators are the extension methods
/// of the classes beside this one. One that fails throws <see cref="PreconditionException"/> and changes nothing.
/// </summary>
public sealed class Workpiece
{
    private readonly Stack<List<Operator>> steps = [];
    private bool isInStep;

    public Scene Scene => new(Store);

    /// <summary>How many steps there are to undo. A lift or a separation takes many.</summary>
    public int Steps => steps.Count;

    internal Editor Editor { get; } = new(isPlaced: false);

    internal Store Store => Editor.Store;

    /// <summary>Inverts the last step, which brings back the very ids that it killed.</summary>
    public void Undo()
    {
        if (!steps.TryPop(out var step))
            throw new InvalidOperationException("There is no step to undo.");
        foreach (var last in Enumerable.Reverse(step))
            last.Inverse().ApplyTo(Store);
    }

    /// <summary>Undoes steps until this many are left.</summary>
    public void UndoTo(int steps)
    {
        while (Steps > steps)
            Undo();
    }

    /// <summary>Runs some steps. If one fails, those before it are undone.</summary>
    public void AllOrNothing(Action work)
    {
        var before = Steps;
        try
        {
            work();
        }
        catch
        {
            UndoTo(before);
            throw;
        }
    }

    /// <summary>
    /// The primitive that the cells make at their points. Cells that coincide become one, those that cross are divided,
    /// and a solid that is inside out is turned. The faces are numbered in the order of their ids.
    /// </summary>
    /// <exception cref="ShapeException">A face is not planar or crosses itself, or there is no cell.</exception>
    public Shape ToShape() => Placing.Of(Store, [.. Store.AllFaces], [.. Store.AllLoose]);

    /// <summary>
    /// Checks every link and the three papers' formulas. Returns what is wrong, which should be nothing.
    /// </summary>
    public IReadOnlyList<string> Validate() => Validator.Run(Store);

    internal void Run(Operator step) => Editor.Run(step);

    internal T Step<T>(Func<T> work, [CallerMemberName] string name = "")
    {
        var result = default(T)!;
        Step(
            () =>
            {
                result = work();
            },
            name
        );
        return result;
    }

    internal void Step(Action work, [CallerMemberName] string name = "")
    {
        if (isInStep)
        {
            work();
            return;
        }

        try
        {
            isInStep = true;
            steps.Push(Editor.Transact(work));
        }
        catch (PreconditionException fault)
        {
            throw new PreconditionException($"{name}: {fault.Message}");
        }
        finally
        {
            isInStep = false;
        }
    }
}
