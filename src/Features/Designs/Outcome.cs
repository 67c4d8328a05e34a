using System.Globalization;
using System.Numerics;

namespace FeatureHistory.Features.Designs;

/// <summary>
/// What a feature found when it last read other features or the model. It is in the log, so that showing a design
/// evaluates no geometry, and so that a later edit can tell whether what was read has changed.
/// </summary>
/// <param name="Error">Why it failed, if it did. It is then out of the model and out of the expression.</param>
/// <param name="Frame">The twelve fractions of the map to the face that it is on.</param>
/// <param name="Inputs">A hash of all that its primitive was derived from.</param>
/// <param name="Op">The op that follows from what it does, in place of its own.</param>
/// <param name="Faces">The names of its derived primitive's faces, by number.</param>
/// <param name="Method">The <see cref="FeatureKind.Method"/> that last made it, unless that was the first.</param>
/// <param name="Surfaces">
/// The true surfaces of those faces, as text. Empty if all are planes; null if the first release made the primitive.
/// </param>
/// <param name="Reach">
/// Boxes, each as six numbers, outside which no change of the material matters to it. Null if any change may.
/// </param>
/// <param name="Warnings">What is doubtful about its primitive, as clauses.</param>
/// <param name="Solution">Of a sketch.</param>
/// <param name="OwnFrame">
/// Like the frame: the map that stands in for its placement, if it lies where what it reads does.
/// </param>
internal sealed record Outcome(
    string? Error = null,
    string? Frame = null,
    string? Inputs = null,
    string? Op = null,
    Sequence<string>? Faces = null,
    int? Method = null,
    Sequence<string>? Surfaces = null,
    Sequence<string>? Reach = null,
    Sequence<string>? Warnings = null,
    Solution? Solution = null,
    string? OwnFrame = null
)
{
    public static string Write(Vicinity box) =>
        FormattableString.Invariant(
            $"{box.Left:R} {box.Front:R} {box.Bottom:R} {box.Right:R} {box.Back:R} {box.Top:R}"
        );

    /// <summary>Whether a change of the material in a place may matter to it.</summary>
    public bool Reaches(Lazy<Vicinity> place) =>
        Reach is null
        || Reach
            .Select(text => Array.ConvertAll(text.Split(' '), word => float.Parse(word, CultureInfo.InvariantCulture)))
            .Any(at => new Vicinity(at[0], at[1], at[2], at[3], at[4], at[5]).Overlaps(place.Value));

    /// <summary>An outcome with another method. One that would say nothing is null.</summary>
    public static Outcome? WithMethod(Outcome? outcome, int method)
    {
        var changed = (outcome ?? new Outcome()) with { Method = method == FeatureKind.FirstMethod ? null : method };
        return changed == new Outcome() ? null : changed;
    }

    public static string Write(AffineMap map) =>
        string.Join(' ', Enumerable.Range(0, 12).Select(i => map[i / 4, i % 4]));

    /// <summary>Reads fractions with spaces between them.</summary>
    public static Rational[] Fractions(string text) =>
        [
            .. text.Split(' ')
                .Select(fraction => $"{fraction}/1".Split('/'))
                .Select(parts => new Rational(Whole(parts[0]), Whole(parts[1]))),
        ];

    public AffineMap ToMap() => Frame is null ? AffineMap.Identity : new AffineMap(Fractions(Frame));

    private static BigInteger Whole(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);
}
