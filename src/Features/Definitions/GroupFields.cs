namespace FeatureHistory.Features.Definitions;

/// <summary>The fields that say how a group's members are combined.</summary>
internal static class GroupFields
{
    public static Field Sealed { get; } = new("sealed", Form.Flag, new Value.Flag(false));

    /// <summary>Any but the default seals the group.</summary>
    public static Field Combine { get; } =
        new("combine", Form.Choice("fold", "hull", "minkowski"), new Value.Text("fold"));
}
