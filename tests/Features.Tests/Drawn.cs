namespace FeatureHistory.Features.Tests;

/// <summary>Shorthand for sketches, with apostrophes for quotes.</summary>
internal static class Drawn
{
    /// <summary>A rough drawing that its constraints make 40 by 20, from the origin.</summary>
    public static readonly string RoughPlate = Join(
        Line("south", 1, 0.5, 37, -1),
        Line("east", 38, 0, 39, 22),
        Line("north", 40, 21, 2, 18),
        Line("west", 1, 19, 0, 1)
    );

    public static readonly string PlateRules = Join(
        Ring("south", "east", "north", "west"),
        Rule("home", "coincident south.from origin"),
        Rule("s", "horizontal south"),
        Rule("n", "parallel north south"),
        Rule("e", "vertical east"),
        Rule("w", "perpendicular west south"),
        Rule("width", "distance south", 40),
        Rule("depth", "distance east", 20)
    );

    public static string Join(params IEnumerable<string> parts) => string.Join(", ", parts);

    public static string Sketch(string id, string geometry, string constraints = "", string more = "") =>
        $"{{'id': '{id}', 'kind': 'sketch', 'geometry': [{geometry}], 'constraints': [{constraints}], {more}}}";

    public static string Line(string id, double x0, double y0, double x1, double y1, string more = "") =>
        $"{{'id': '{id}', 'kind': 'line', 'from': [{x0}, {y0}], 'to': [{x1}, {y1}], {more}}}";

    public static string Circle(string id, double x, double y, double radius, string more = "") =>
        $"{{'id': '{id}', 'kind': 'circle', 'centre': [{x}, {y}], 'radius': {radius}, {more}}}";

    public static string Dot(string id, double x, double y, string more = "") =>
        $"{{'id': '{id}', 'kind': 'point', 'at': [{x}, {y}], {more}}}";

    public static string Arc(string id, string centre, string from, string to, string more = "") =>
        $"{{'id': '{id}', 'kind': 'arc', 'centre': [{centre}], 'from': [{from}], 'to': [{to}], {more}}}";

    /// <summary>Its lines are numbered from 0 after a prefix.</summary>
    public static string Polygon(string prefix, params double[] xy) =>
        Join(
            Enumerable
                .Range(0, xy.Length / 2)
                .Select(i =>
                    Line(
                        $"{prefix}{i}",
                        xy[2 * i],
                        xy[2 * i + 1],
                        xy[(2 * i + 2) % xy.Length],
                        xy[(2 * i + 3) % xy.Length]
                    )
                )
        );

    public static string Rectangle(string prefix, double x0, double y0, double x1, double y1) =>
        Polygon(prefix, x0, y0, x1, y0, x1, y1, x0, y1);

    /// <param name="words">The kind, and then what it is of.</param>
    public static string Rule(string id, string words, object value = null) =>
        $"{{'id': '{id}', 'kind': '{words.Split(' ')[0]}', 'of': ['{string.Join("', '", words.Split(' ')[1..])}']"
        + (value is null ? "}" : $", 'value': {value}}}");

    /// <summary>Joins each curve's end to the next one's start, and the last to the first.</summary>
    public static string Ring(params string[] ids) =>
        Join(ids.Zip([.. ids[1..], ids[0]], (a, b) => Rule($"{a}-{b}", $"coincident {a}.to {b}.from")));

    public static Imported Made(params string[] features) => Imported.Listed(Join(features));

    /// <summary>With a deviation.</summary>
    public static Imported Fine(double deviation, params string[] features) =>
        Imported.FromJson($"{{'deviation': {deviation}, 'features': [{Join(features)}]}}".Replace('\'', '"'));

    extension(Imported design)
    {
        public Solution SolutionOf(string sketch) => design.Part.Design.Named(sketch).Outcome.Solution;

        /// <summary>The solved numbers of one entity, to six places.</summary>
        public string Solved(string sketch, int entity) =>
            string.Join(
                ' ',
                Outcome
                    .Fractions(design.SolutionOf(sketch).Entities[entity])
                    .Select(number => Math.Round(number.ToDouble(), 6) + 0)
            );

        public string FacesOf(string id) => string.Join(' ', design.Part.Design.Named(id).Outcome.Faces.Distinct());
    }
}
