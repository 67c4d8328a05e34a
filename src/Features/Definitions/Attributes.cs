namespace FeatureHistory.Features.Definitions;

/// <summary>What can be said about a feature or its faces without changing any geometry.</summary>
internal static class Attributes
{
    private static readonly Form Set = Form.Record(
        "an object such as {\"colour\": \"red\"}",
        ("material", Form.Text),
        ("colour", Form.Text),
        ("tolerance", Form.NotNegative),
        ("note", Form.Text)
    );

    public static Field OfFeature { get; } = new("attributes", Set, new Value.Map([]));

    public static Field OfFaces { get; } =
        new(
            "faceAttributes",
            Form.Table("an object such as {\"top\": {\"colour\": \"red\"}}", Form.Text, Set),
            new Value.Map([])
        );

    /// <summary>The attributes with a colour, if one is given, and a note, if one is.</summary>
    public static IEnumerable<(Field, Value)> FieldsFor(string? colour, string? note = null)
    {
        (string Name, string? Text)[] given = [("colour", colour), ("note", note)];
        Value.Map set = new([
            .. given
                .Where(entry => entry.Text is not (null or ""))
                .Select(entry => (entry.Name, new Value.Text(entry.Text!))),
        ]);
        return set.Entries.Count == 0 ? [] : [(OfFeature, set)];
    }
}
