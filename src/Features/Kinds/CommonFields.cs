namespace FeatureHistory.Features.Kinds;

/// <summary>The fields that several kinds have. Stored designs depend on the defaults.</summary>
internal static class CommonFields
{
    public static Field Radius { get; } = new("radius", Form.Positive);

    public static Field Height { get; } = new("height", Form.Positive);

    public static Field Segments { get; } = new("segments", Form.Whole(3, 10_000), Value.Of(32));
}
