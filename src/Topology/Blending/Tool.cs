using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Blending;

internal enum ToolSide
{
    /// <summary>The blend's own surface.</summary>
    Front,

    /// <summary>From a lip to the back. It cuts a step no higher than the facet error, if anything.</summary>
    Edge,

    Back,

    Cap,
}

/// <param name="Beyond">The end that it is at or past, if any.</param>
internal sealed record ToolFace(ToolSide Side, int Pair, TrueSurface Surface, CourseEnd? Beyond = null);

/// <summary>
/// A closed surface round a chain's edges, whose front is the blend. It winds at least once round all that the blend
/// may change, and it may cross itself.
/// </summary>
internal sealed class Tool
{
    private readonly List<ToolFace> faces = [];
    private readonly List<Box> boxes = [];
    private readonly bool isConvex;

    private Tool(bool isConvex) => this.isConvex = isConvex;

    /// <summary>Its polygons have the numbers of their <see cref="Faces"/>.</summary>
    public Soup Soup { get; } = new();

    public IReadOnlyList<ToolFace> Faces => faces;

    /// <summary>Together they hold it.</summary>
    public IReadOnlyList<Box> Boxes => boxes;

    public double Width { get; private set; }

    /// <param name="overrunOf">How far it goes on past a free end, in its own widths.</param>
    public static Tool Of(BlendChain chain, Func<CourseEnd, double> overrunOf)
    {
        var tool = new Tool(chain.IsConvex);
        foreach (var course in chain.Courses)
            tool.AddLoft(chain.SectionsOf(course), course, chain.Style, null);
        foreach (var end in chain.FreeEnds)
            tool.AddEnd(chain, end, overrunOf(end), isAlone: false);
        foreach (var ball in chain.Balls)
        {
            tool.AddPolygons(ball.Patch(), new ToolFace(ToolSide.Front, ball.Pair, ball.Surface));
            tool.AddPolygons(ball.Back(), new ToolFace(ToolSide.Edge, ball.Pair, TrueSurface.Plane));
            tool.boxes.Add(Box.Around([.. ball.Patch().Concat(ball.Back()).SelectMany(corners => corners)]));
        }

        return tool;
    }

    /// <summary>Only the last of a course and what goes on past it.</summary>
    public static Tool At(BlendChain chain, CourseEnd end, double overrun)
    {
        var tool = new Tool(chain.IsConvex);
        var all = chain.SectionsFrom(end);
        var reach = overrun * all[0].Width;
        var near = all[
            ..Math.Min(
                all.Count,
                1 + all.TakeWhile(section => section.Centre.DistanceTo(all[0].Centre) <= reach).Count()
            )
        ];
        tool.AddLoft(near, end.Course, chain.Style, null);
        tool.AddEnd(chain, end, overrun, isAlone: true);
        tool.AddCap(near[^1].Reversed(), end);
        return tool;
    }

    private void AddEnd(BlendChain chain, CourseEnd end, double overrun, bool isAlone)
    {
        var last = chain.SectionsFrom(end)[0];
        var beyond = overrun > 0 ? end.Course.Beyond(chain.Style, end.AtEnd, overrun * last.Width, isAlone) : [];
        List<CrossSection> inwards =
        [
            .. Enumerable.Reverse(beyond).Select(section => end.AtEnd ? section.Reversed() : section),
            last,
        ];
        AddLoft(inwards, end.Course, chain.Style, end);
        AddCap(inwards[0], end);
    }

    // Before a section from which the tool starts.
    private void AddCap(CrossSection first, CourseEnd end) =>
        AddPolygons(
            LooseFace.PlanarFaces([.. first.Loop.Reverse()]),
            new ToolFace(ToolSide.Cap, end.Leaving.Pair, TrueSurface.Plane, end)
        );

    private void AddLoft(IReadOnlyList<CrossSection> sections, Course course, ToolStyle style, CourseEnd? beyond)
    {
        var pair = course.Run.First.Pair;
        var front = NumberOf(new ToolFace(ToolSide.Front, pair, course.SurfaceOf(style), beyond));
        var edge = NumberOf(new ToolFace(ToolSide.Edge, pair, TrueSurface.Plane, beyond));
        var back = NumberOf(new ToolFace(ToolSide.Back, pair, TrueSurface.Plane, beyond));
        int[] numbers = [.. Enumerable.Repeat(front, style.Facets), edge, back, back, edge];
        Width = Math.Max(Width, sections.Max(section => section.Width));
        foreach (var (near, far) in sections.Zip(sections.Skip(1), (a, b) => (a.Loop, b.Loop)))
        {
            Budget.Check();
            boxes.Add(Box.Around(near).With(Box.Around(far)));
            for (var i = 0; i < near.Length; i++)
            {
                var next = (i + 1) % near.Length;
                Soup.AddQuad(numbers[i], Turned([near[i], near[next], far[next], far[i]]));
            }
        }
    }

    private void AddPolygons(IEnumerable<Point[]> triangles, ToolFace face) =>
        AddPolygons(triangles.Where(Polygons.HasArea).Select(triangle => (Point[][])[triangle]), face);

    private void AddPolygons(IEnumerable<Point[][]> polygons, ToolFace face)
    {
        var number = NumberOf(face);
        foreach (var loops in polygons)
            Soup.Add(number, Array.ConvertAll(loops, Turned));
    }

    // Seen from ahead, a concave edge's sections run counter-clockwise, and a convex one's the other way.
    private Point[] Turned(Point[] loop) => isConvex ? [.. loop.Reverse()] : loop;

    private int NumberOf(ToolFace face)
    {
        faces.Add(face);
        return faces.Count - 1;
    }
}
