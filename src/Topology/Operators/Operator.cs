namespace FeatureHistory.Topology.Operators;

/// <summary>
/// One step of change to a model. Its record holds every decision that geometry had to make, so it can be replayed and
/// inverted without evaluating a predicate. An operator and its inverse share one record.
/// </summary>
public abstract record Operator
{
    public abstract Operator Inverse();

    /// <summary>Checks every precondition before it changes anything.</summary>
    internal abstract void ApplyTo(Store store);
}

/// <summary>An operator that adds a cell or a label. Merging runs only these.</summary>
public abstract record MakeOperator : Operator;

/// <summary>An operator that takes away a cell or a label. Cancelling runs only these.</summary>
public abstract record KillOperator : Operator;

/// <summary>An operator's precondition does not hold. The model is unchanged.</summary>
public sealed class PreconditionException(string message) : InvalidOperationException(message);
