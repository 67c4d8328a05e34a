using System.Globalization;

namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>
/// How far apart a file may have put two points that were meant to be one: two units in its last place.
/// </summary>
internal static class MeshPrecision
{
    // A file of round numbers tells nothing of its digits. No exporter writes fewer than these.
    private const int LeastDigits = 6;
    private const int LeastPlaces = 3;

    // Of the largest coordinate. Many programs compute in single precision, however many digits they write.
    private const double OfSingles = 1.0 / (1 << 21);

    // Of the mesh's extent, for a small one with few digits.
    private const double MostOfExtent = 2e-4;

    public static double Of(List<Point> points, bool isBinary)
    {
        var largest = points.Max(point =>
            Math.Max(Math.Abs(point[0]), Math.Max(Math.Abs(point[1]), Math.Abs(point[2])))
        );
        if (isBinary)
            return OfSingles * largest;
        var extent = Enumerable.Range(0, 3).Max(axis => points.Max(at => at[axis]) - points.Min(at => at[axis]));
        return Math.Max(OfSingles * largest, Math.Min(2 * LastPlace(points), MostOfExtent * extent));
    }

    // The file has either so many significant digits, or so many decimal places.
    private static double LastPlace(List<Point> points)
    {
        var numbers = points
            .SelectMany(point => Enumerable.Range(0, 3).Select(point.Coordinate))
            .Distinct()
            .Select(number => Decimals.Format(Decimals.Writable(number.Sign * number)).Split('.'))
            .Select(parts => (Whole: parts[0].TrimStart('0'), Fraction: parts.ElementAtOrDefault(1) ?? ""))
            .ToList();
        var digits = Math.Max(LeastDigits, numbers.Max(number => (number.Whole + number.Fraction).Trim('0').Length));
        var byDigits = digits - numbers.Max(number => number.Whole.Length);
        var byPlaces = numbers.Max(number => number.Fraction.Length);
        var places = byPlaces >= LeastPlaces ? Math.Min(byDigits, byPlaces) : byDigits;
        return double.Parse($"1e{-places}", CultureInfo.InvariantCulture);
    }
}
