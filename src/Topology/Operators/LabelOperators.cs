namespace FeatureHistory.Topology.Operators;

/// <summary>Adds a primitive to the labels of its cells, which ends its merge. No count changes.</summary>
public sealed record MarkPrimitive(Marking Primitive) : MakeOperator
{
    public override Operator Inverse() => new UnmarkPrimitive(Primitive);

    internal override void ApplyTo(Store store) => Primitive.Make(store);
}

/// <summary>The inverse of <see cref="MarkPrimitive"/>.</summary>
public sealed record UnmarkPrimitive(Marking Primitive) : KillOperator
{
    public override Operator Inverse() => new MarkPrimitive(Primitive);

    internal override void ApplyTo(Store store) => Primitive.Kill(store);
}

/// <summary>
/// Moves a primitive's label from some cells to others, when a part of its shape is replaced. No count changes. Its
/// inverse is one of its own kind.
/// </summary>
public sealed record RemarkPrimitive(Remarking Primitive) : Operator
{
    public override Operator Inverse() =>
        new RemarkPrimitive(Primitive with { Before = Primitive.After, After = Primitive.Before });

    internal override void ApplyTo(Store store) => Primitive.Apply(store);
}
