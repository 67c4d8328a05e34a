using System.Globalization;
using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// The attributes of a document's elements. Where an element or an attribute is missing, it is a default.
/// </summary>
internal static class XmlValues
{
    public static string Text(this XElement? element, string name) => element?.Attribute(name)?.Value ?? "";

    public static double Real(this XElement? element, string name, double usual = 0)
    {
        if (element?.Attribute(name)?.Value is not { } text)
            return usual;
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && Math.Abs(number) <= Point.Limit
            ? number
            : throw new InvalidInputException(
                $"{name} must be a number of a sensible size, not {new Value.Text(text).Quote()}"
            );
    }

    public static int Whole(this XElement? element, string name, int usual = 0) => (int)element.Real(name, usual);

    /// <summary>Of the attributes whose names are a stem with X, Y and Z.</summary>
    public static Xyz Vector(this XElement? element, string stem) =>
        new(element.Real(stem + "X"), element.Real(stem + "Y"), element.Real(stem + "Z"));
}
