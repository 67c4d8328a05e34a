using System.Globalization;
using System.Xml.Linq;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>The bytes of the part of the archive that an attribute names.</summary>
internal sealed record AttachedPart(byte[] Content);

/// <summary>
/// An element, or none, as it is compared: but for the noise in solved numbers, FreeCAD's own bookkeeping, and the
/// names of attached parts.
/// </summary>
internal readonly record struct XmlContent(XElement? Element)
{
    private const double Noise = 1e-8;

    private static readonly HashSet<XName> Bookkeeping =
    [
        "status",
        "shadow",
        "shadowed",
        "mapped",
        "HasherIndex",
        "stamp",
    ];

    public static bool AreAlike(string? a, string? b) =>
        a == b
        || (NumberIn(a) is { } one && NumberIn(b) is { } other && Math.Abs(one - other) <= Noise * (1 + Math.Abs(one)));

    public static double? NumberIn(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    public bool Equals(XmlContent other) => AreAlike(Element, other.Element);

    public override int GetHashCode() => Element?.Name.GetHashCode() ?? 0;

    /// <summary>For a conflict: the values in it, in short.</summary>
    public Value Show()
    {
        if (Element is null)
            return Value.Null;
        var holders = Element.HasElements ? Element.Descendants() : [Element];
        var values = holders
            .SelectMany(Counted)
            .Where(one => one.Name.LocalName is not ("count" or "Count" or "address" or "path"));
        return new Value.Text(string.Join(' ', values.Take(20).Select(one => Brief(one.Value))));
    }

    public static string Brief(string value) =>
        NumberIn(value)?.ToString("0.#########", CultureInfo.InvariantCulture) ?? value;

    private static IEnumerable<XAttribute> Counted(XElement element) =>
        element.Attributes().Where(one => !Bookkeeping.Contains(one.Name));

    private static bool AreAlike(XElement? a, XElement? b)
    {
        if (a is null || b is null)
            return a == b;
        return a.Name == b.Name
            && Counted(a).Count() == Counted(b).Count()
            && Counted(a).All(one => AreAlike(one, b.Attribute(one.Name)))
            && (a.HasElements || a.Value == b.Value)
            && a.Elements().Count() == b.Elements().Count()
            && a.Elements().Zip(b.Elements()).All(pair => AreAlike(pair.First, pair.Second));
    }

    // A text that looks like a number, as a label may, is still a text.
    private static bool AreAlike(XAttribute one, XAttribute? other) =>
        one.Annotation<AttachedPart>() is { } part && other?.Annotation<AttachedPart>() is { } otherPart
            ? part.Content.AsSpan().SequenceEqual(otherPart.Content)
        : one.Parent!.Name.LocalName is "String" or "Cell" ? one.Value == other?.Value
        : AreAlike(one.Value, other?.Value);
}
