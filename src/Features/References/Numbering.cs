using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.References;

/// <summary>
/// A version of a feature whose faces are numbered by their places in a list: the sides of its profile, or the edges
/// of a blend.
/// </summary>
/// <param name="Parameters">Those of its version of the design.</param>
internal sealed record Numbering(Definition Feature, Parameters Parameters)
{
    private const string Edges = "edges";

    /// <summary>Whether a change of this field can give a face another number.</summary>
    public static bool IsListField(string name) =>
        name.Split('.')[0] is Edges || name.Split('.')[0] == Profile.Field.Name;

    public static bool HasNumberedFaces(Definition feature) => feature.Fields.Keys.Any(IsListField);

    /// <summary>The name in another version for each of its faces that has another name there, or none.</summary>
    public Dictionary<string, string> To(Numbering other)
    {
        var names = Feature.Optional(Profile.Field) is null ? EdgesTo(other) : SidesTo(other);
        return names.Where(name => name.Was != name.Now).ToDictionary();
    }

    private IEnumerable<(string Was, string Now)> EdgesTo(Numbering other)
    {
        if (Feature.Fields.GetValueOrDefault(Edges) is not Value.List was)
            return [];
        if (other.Feature.Fields.GetValueOrDefault(Edges) is not Value.List now)
            return [];

        // An edge whose faces were renamed or renumbered is still the same one.
        if (was.Items.Count == now.Items.Count && was.Items.Except(now.Items).Any() && !IsReplaced())
            return [];
        var places = now
            .Items.Index()
            .DistinctBy(edge => edge.Item)
            .ToDictionary(edge => edge.Item, edge => edge.Index);
        return was.Items.Select(
            (edge, i) =>
                ($"edge{i}", places.TryGetValue(edge, out var place) ? $"edge{place}" : FaceNames.Former($"edge{i}"))
        );

        bool IsReplaced() =>
            !$"{was}".Contains("side", StringComparison.Ordinal)
            && was.Items.Index().Any(edge => now.Items.Contains(edge.Item) && now.Items[edge.Index] != edge.Item);
    }

    private IEnumerable<(string Was, string Now)> SidesTo(Numbering other)
    {
        var isSameText = Feature.Optional(Profile.Field) == other.Feature.Optional(Profile.Field);
        if (isSameText && !Feature[Profile.Field].HasText)
            return [];
        if (Courses() is not { } was || other.Courses() is not { } now)
            return [];
        var names = was.SelectMany(loop => loop).Select(side => side.Name);

        // Only parameters have changed. They can shrink a side to nothing, and bring it back.
        if (isSameText)
            return names.Zip(now.SelectMany(loop => loop).Select(side => side.Name));
        var matches = SideMatching.Of(Oriented(was), Oriented(now));
        return names.Select(name => (name, matches.GetValueOrDefault(name) ?? FaceNames.Former(name)));
    }

    private static List<List<SideCourse>> Oriented(List<List<SideCourse>> loops) =>
        [
            .. loops.Select(
                (loop, index) =>
                {
                    var sides = loop.FindAll(side => side.From != side.To);
                    var hasMaterialToLeft = sides.Sum(side => side.Sweep) > 0 == (index == 0);
                    return hasMaterialToLeft ? sides : [.. sides.Select(side => side.Reversed()).Reverse()];
                }
            ),
        ];

    // One from each corner. Null if there is no profile, its sides are all one face, or a formula has no value.
    private List<List<SideCourse>>? Courses()
    {
        if (Feature.Optional(Profile.Field) is not { } profile || Feature[Profile.EvenOdd].AsFlag)
            return null;
        try
        {
            var loops = new List<List<SideCourse>>();
            var corners = 0;
            var sides = 0;
            foreach (var loop in profile.AsList)
            {
                var points = loop.AsList.Select(point => point.AsList.Select(ValueOf).ToArray()).ToList();
                loops.Add([]);
                foreach (var (from, to) in points.Zip([.. points.Skip(1), points[0]]))
                {
                    var name = from[0] == to[0] && from[1] == to[1] ? FaceNames.EmptySide(corners) : $"side{sides++}";
                    loops[^1].Add(new SideCourse(name, Near(from), Near(to), from.ElementAtOrDefault(2).ToDouble()));
                    corners++;
                }
            }

            return loops;
        }
        catch (InvalidInputException)
        {
            return null;
        }

        Rational ValueOf(Value number) =>
            number is Value.Text text ? Parameters.Evaluate(text.Content) : number.AsNumber;

        static (double, double) Near(Rational[] point) => (point[0].ToDouble(), point[1].ToDouble());
    }
}
