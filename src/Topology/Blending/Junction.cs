using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>One end of a course, seen as if the course started there.</summary>
internal readonly record struct CourseEnd(Course Course, bool AtEnd)
{
    public Crease Leaving => AtEnd ? Course.Run.Last.Reversed() : Course.Run.First;
}

internal enum JunctionKind
{
    /// <summary>Each blend runs out by itself, and where they cross they cut each other.</summary>
    Free,

    /// <summary>Two blends go on into each other, and share a section.</summary>
    Smooth,

    /// <summary>Two like blends turn round a corner of one face, and share the section that halves the turn.</summary>
    Mitre,

    /// <summary>Three fillets end on one ball, or three chamfers on a triangle.</summary>
    Ball,
}

/// <summary>The ends of courses that are at one vertex, and how they meet.</summary>
internal sealed record Junction(CourseEnd[] Ends, JunctionKind Kind)
{
    // Edges whose angles differ by less than this have the same section.
    private const double Alike = 1e-6;

    public Point Place => Ends[0].Leaving.From;

    public static List<Junction> Of(IEnumerable<Course> courses, Terrain terrain) =>
        [
            .. courses
                .Where(course => !course.Run.IsClosed)
                .SelectMany(course => (CourseEnd[])[new(course, false), new(course, true)])
                .GroupBy(end => end.Leaving.Start)
                .Select(ends => new Junction([.. ends], KindOf([.. ends], terrain))),
        ];

    /// <summary>
    /// The normal of a mitre's plane, which holds the edge between the two faces that are not shared.
    /// </summary>
    public static Vector? MitreBetween(Crease a, Crease b)
    {
        if (!a.Left.IsOnSurfaceOf(b.Right))
            return a.Right.IsOnSurfaceOf(b.Left) ? MitreBetween(b, a) : null;
        var inwards = a.Left.ExactNormal.Cross(a.Along).Unit + ((Vector)b.Along).Cross(b.Right.ExactNormal).Unit;
        var across = a.Right.ExactNormal.Cross(b.Left.ExactNormal).Cross(inwards);
        return across.Dot(a.Along).Sign != 0 && across.Dot(b.Along).Sign != 0 ? across.Direction : null;
    }

    private static JunctionKind KindOf(CourseEnd[] ends, Terrain terrain)
    {
        var creases = Array.ConvertAll(ends, end => end.Leaving);
        var request = ends[0].Course.Request;
        if (creases.DistinctBy(crease => crease.IsConvex).Count() > 1)
            return JunctionKind.Free;
        if (creases is [var a, var b])
        {
            if (a.IsFlat && b.IsFlat && HaveOneSection(a, b, request) && MitreBetween(a, b) is not null)
                return JunctionKind.Mitre;
            var goesOn = a.Reversed().RunsSmoothlyInto(b) && (!IsLopsided(request) || a.FirstIsLeft != b.FirstIsLeft);
            return goesOn ? JunctionKind.Smooth : JunctionKind.Free;
        }

        var isCorner =
            creases.Length == 3 && terrain.CreasesFrom(creases[0].Start).Count(crease => crease.IsSharp) == 3;
        var goesRound = Array.TrueForAll(creases, one =>
            Array.Exists(creases, next => one.Right.IsOnSurfaceOf(next.Left))
        );
        var canBeRound =
            request.HasRoundCorners && (!request.IsChamfer || Array.TrueForAll(creases, crease => crease.IsFlat));
        return canBeRound && isCorner && goesRound ? JunctionKind.Ball : JunctionKind.Free;
    }

    private static bool IsLopsided(BlendRequest request) =>
        request.IsChamfer && (request.Angle is not null || (request.SecondDistance ?? request.Size) != request.Size);

    private static bool HaveOneSection(Crease a, Crease b, BlendRequest request) =>
        Math.Abs(a.Left.Normal.AngleTo(a.Right.Normal) - b.Left.Normal.AngleTo(b.Right.Normal)) < Alike
        && (!IsLopsided(request) || a.FirstIsLeft != b.FirstIsLeft);
}
