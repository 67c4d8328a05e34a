namespace FeatureHistory.Features.Definitions;

/// <summary>The fields that several kinds have. Stored designs depend on the defaults.</summary>
internal static class CommonFields
{
    public static Field Radius { get; } = new("radius", Form.Positive);

    public static Field Height { get; } = new("height", Form.Positive);

    /// <summary>Left out, the cut goes through everything.</summary>
    public static Field Depth { get; } = new("depth", Form.Positive, Value.Null);

    public static Field Thickness { get; } = new("thickness", Form.Positive);

    public static Field Sources { get; } = new("of", Form.List("a list of 1 feature or more", 1, Form.Feature));

    public static Field Corners { get; } = new("corners", Form.Choice("mitre", "round"), new Value.Text("mitre"));

    public static Field Segments { get; } = new("segments", Form.Whole(3, 10_000), Value.Of(32));

    /// <summary>
    /// A cut through everything is 100 m deep. A depth that followed the part would tie the feature to every earlier
    /// one, and what lies beyond the part costs no more for being long.
    /// </summary>
    public static Rational Through => 100_000;
}
