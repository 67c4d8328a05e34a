namespace FeatureHistory.Topology.Blending;

/// <summary>Courses that share sections or balls, all convex or all concave, with the sections of each.</summary>
internal sealed class BlendChain
{
    private readonly Dictionary<Course, List<CrossSection>> sections;

    private BlendChain(List<Course> courses, List<Junction> junctions)
    {
        Courses = courses;
        Style = StyleOf(courses);
        sections = courses.ToDictionary(course => course, course => course.Sections(Style));
        var joined = junctions.FindAll(junction => junction.Kind != JunctionKind.Free);
        FreeEnds =
        [
            .. junctions
                .Except(joined)
                .SelectMany(junction => junction.Ends)
                .Where(end => sections.ContainsKey(end.Course)),
        ];
        foreach (var junction in joined.Where(junction => junction.Kind != JunctionKind.Ball))
            Share(junction);
        Balls =
        [
            .. joined
                .Where(junction => junction.Kind == JunctionKind.Ball)
                .Select(junction => new BallCorner(junction, this)),
        ];
    }

    public IReadOnlyList<Course> Courses { get; }

    public ToolStyle Style { get; }

    public IReadOnlyList<CourseEnd> FreeEnds { get; }

    public IReadOnlyList<BallCorner> Balls { get; }

    public bool IsConvex => Courses[0].Run.IsConvex;

    /// <summary>The first of the pairs of faces that asked for it.</summary>
    public int Pair => Courses.Min(course => course.Run.First.Pair);

    public static List<BlendChain> Of(List<Course> courses, List<Junction> junctions)
    {
        var numbers = courses.Index().ToDictionary(course => course.Item, course => course.Index);
        var joined = new DisjointSets();
        foreach (var junction in junctions.Where(junction => junction.Kind != JunctionKind.Free))
        foreach (var end in junction.Ends)
            joined.Join(numbers[junction.Ends[0].Course], numbers[end.Course]);
        var byChain = junctions
            .SelectMany(junction =>
                junction.Ends.Select(end => (Chain: joined.Find(numbers[end.Course]), Junction: junction))
            )
            .Distinct()
            .ToLookup(use => use.Chain, use => use.Junction);
        return
        [
            .. courses
                .GroupBy(course => joined.Find(numbers[course]))
                .Select(chain => new BlendChain([.. chain], [.. byChain[chain.Key]])),
        ];
    }

    public IReadOnlyList<CrossSection> SectionsOf(Course course) => sections[course];

    /// <summary>As if the course started at that end.</summary>
    public List<CrossSection> SectionsFrom(CourseEnd end) =>
        end.AtEnd ? Reversed(sections[end.Course]) : [.. sections[end.Course]];

    public void SetSectionsFrom(CourseEnd end, List<CrossSection> all) =>
        sections[end.Course] = end.AtEnd ? Reversed(all) : all;

    private static List<CrossSection> Reversed(List<CrossSection> all) =>
        [.. Enumerable.Reverse(all).Select(section => section.Reversed())];

    // Where the springs lie on the facets, the tool hardly needs to reach past them.
    private static ToolStyle StyleOf(List<Course> courses)
    {
        var request = courses[0].Request;
        var size = courses[0].Size;
        var bend = courses.SelectMany(course => course.Seats).Max(seat => seat.Bend);
        var facets = request.IsChamfer ? 1 : request.Facets(Snapping.Snap(bend / Radians.Degree, 1e4));
        var error = 2 * Snapping.Snap(courses.Max(course => course.FacetError), 1e6 * size).ToDouble();
        return courses.TrueForAll(course => course.IsExact)
            ? new ToolStyle(facets, new Rational(1, 16), size / 32 + error)
            : new ToolStyle(facets, new Rational(facets, 4), size / 4 + error);
    }

    private void Share(Junction junction)
    {
        // A straight course keeps its own section, and with it planar facets. The other's last facets may bend.
        var ends = junction
            .Ends.OrderBy(end =>
                end.Course is StraightCourse ? 0
                : end.Course is CircularCourse ? 1
                : 2
            )
            .ToList();
        var kept = SectionsFrom(ends[0]);
        if (junction.Kind == JunctionKind.Mitre)
        {
            var normal = Junction.MitreBetween(ends[0].Leaving, ends[1].Leaving)!.Value;
            Vector along = ends[0].Leaving.Along;
            kept[0] = kept[0]
                .Moved(point => Vector.Between(point, junction.Place).Dot(normal) / along.Dot(normal) * along);
        }

        var other = SectionsFrom(ends[1]);
        kept[0] = kept[0].WithPolesOf(other[0].Reversed());
        other[0] = kept[0].Reversed();
        SetSectionsFrom(ends[0], kept);
        SetSectionsFrom(ends[1], other);
    }
}
