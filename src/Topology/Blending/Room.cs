using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>Checks that the faces beside an edge are long and wide enough for its blend.</summary>
internal static class Room
{
    // A spring may miss its face by these parts of the blend's size.
    private const double OffFlatFace = 1e-6;
    private const double OffCurvedFace = 0.08;

    private const int MostSamples = 9;

    /// <exception cref="NoRoomException">They are not.</exception>
    public static void Require(BlendChain chain, Terrain terrain)
    {
        foreach (var course in chain.Courses)
        {
            var sections = chain.SectionsOf(course);
            if (course is StraightCourse)
                RequireLength(course, sections[0], sections[^1]);

            // A short piece of a chain may lie wholly where its neighbours cross a hole or run out.
            if (chain.Courses.Count > 1 && course.Run.Length < course.Size)
                continue;
            RequireWidth(course, course.Run.First.Left, [.. sections.Select(section => section.Arc[0])], terrain);
            RequireWidth(course, course.Run.First.Right, [.. sections.Select(section => section.Arc[^1])], terrain);
        }
    }

    private static void RequireLength(Course course, CrossSection start, CrossSection end)
    {
        var crease = course.Run.First;
        var least = start.Arc.Zip(end.Arc, (from, to) => (Double3.Of(to) - Double3.Of(from)).Dot(crease.Heading)).Min();
        if (least < -OffFlatFace * course.Size)
            throw new NoRoomException(
                crease.Pair,
                $"is too short for a blend of that size between {crease.From.InBrief} and {crease.To.InBrief}"
            );
    }

    // Holes and slots may cross the line on which the blend meets a face, so one of several points on it will do.
    private static void RequireWidth(Course course, Flank flank, Point[] springs, Terrain terrain)
    {
        var reach = flank.IsFlat ? OffFlatFace * course.Size : OffCurvedFace * course.Size + 2 * course.FacetError;
        var samples = Enumerable
            .Range(1, MostSamples)
            .Select(i => At(new Rational(i * (springs.Length - 1), MostSamples + 1)))
            .ToList();
        if (!samples.Exists(sample => terrain.FlanksAt(sample, reach).Any()))
        {
            throw new NoRoomException(
                course.Run.First.Pair,
                $"has a face that is too narrow for a blend of that size: it ends before {samples[MostSamples / 2].InBrief}"
            );
        }

        Point At(Rational place)
        {
            var before = (int)place.Floor();
            return springs[before] + (place - before) * Vector.Between(springs[before], springs[before + 1]);
        }
    }
}
