namespace FeatureHistory.Features.Sketches;

/// <summary>What a constraint is about: a curve, or one point of an entity.</summary>
/// <param name="Place">Of the point in its entity; null for the whole curve.</param>
/// <param name="IsReversed">For a line in an angle: it counts from its end to its start.</param>
internal readonly record struct Operand(Entity Entity, int? Place = null, bool IsReversed = false)
{
    /// <summary>The letter that stands for it in <see cref="ConstraintKind.Patterns"/>.</summary>
    public char Letter => Place is null ? Entity.Kind.ToString()[0] : 'P';
}

/// <param name="Value">Null if it is no dimension, or one that only reports.</param>
internal sealed record Constraint(string Id, ConstraintKind Kind, Sequence<Operand> Of, Rational? Value)
{
    public bool OnlyReports => Kind.IsDimension && Value is null;
}

/// <param name="Expected">What it may be about, in words.</param>
/// <param name="Patterns">
/// The same as a regular expression over the first letters of point, line, circle, arc, ellipse and spline.
/// </param>
/// <param name="Value">What its value may be, if it is a dimension.</param>
internal sealed record ConstraintKind(string Name, string Expected, string Patterns, Form? Value = null)
{
    public static IReadOnlyList<ConstraintKind> All { get; } =
    [
        new("coincident", "two points", "PP"),
        new("on", "a point and a curve", "P[^P]|[^P]P"),
        new("horizontal", "a line or two points", "L|PP"),
        new("vertical", "a line or two points", "L|PP"),
        new("parallel", "two lines", "LL"),
        new("perpendicular", "two curves", "[^P]{2}"),
        new("tangent", "two curves", "[^P]{2}"),
        new("equal", "two lines, two circles or arcs, or two ellipses", "LL|[CA]{2}|EE"),
        new("symmetric", "two points, and then a line or a point", "PP[LP]"),
        new("midpoint", "a point and a line or an arc", "P[LA]|[LA]P"),
        new("fixed", "a point or an entity", "."),
        new("distance", "a line, an arc, or two of point, line, circle and arc", "[LA]|[PLCA]{2}", Form.NotNegative),
        new("distanceX", "a line, a point or two points", "L|PP?", Form.Number),
        new("distanceY", "a line, a point or two points", "L|PP?", Form.Number),
        new("radius", "a circle or an arc, or an ellipse for its minor radius", "[CAE]", Form.Positive),
        new("diameter", "a circle or an arc, or an ellipse for its minor diameter", "[CAE]", Form.Positive),
        new("angle", "a line, two lines or an arc", "LL?|A", Form.Number),
    ];

    public bool IsDimension => Value is not null;
}
