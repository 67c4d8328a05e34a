using System.Drawing;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>The colours that attributes name.</summary>
internal static class Colours
{
    private static readonly Color Plain = Color.FromArgb(0xb8, 0xbc, 0xc2);

    /// <summary>Grey if there is none, and with a warning if it is unknown.</summary>
    public static Color Of(string? colour, IReporter reporter)
    {
        if (colour is null)
            return Plain;
        if (colour is ['#', .. { Length: 3 or 6 } digits] && digits.All(char.IsAsciiHexDigit))
            return ColorTranslator.FromHtml(colour);
        if (
            Color.FromName(colour.Replace(" ", "").Replace("grey", "gray", StringComparison.OrdinalIgnoreCase)) is
            { IsKnownColor: true } named
        )
            return named;
        reporter.Warn($"the colour '{colour}' is neither #rrggbb nor a CSS name, so it is shown as grey");
        return Plain;
    }
}
