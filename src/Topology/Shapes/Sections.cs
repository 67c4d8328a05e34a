namespace FeatureHistory.Topology.Shapes;

/// <summary>Solids that are given by a row of cross sections, as lofts and sweeps are.</summary>
public static class Sections
{
    /// <summary>
    /// What the walls between the sections enclose. The first and the last section are faces 0 and 1, unless they have
    /// no area or are the same. Bent walls are cut along alternate diagonals, so that their errors in volume cancel.
    /// </summary>
    /// <param name="sections">
    /// Each is an outline and then its holes, which run the other way. Their loops and points correspond, and points
    /// may repeat. The first and the last are planar.
    /// </param>
    /// <param name="number">The face of the wall after a section, at an edge. Edges count on through all loops.</param>
    /// <exception cref="ShapeException">The walls enclose nothing, or the solid is partly inside out.</exception>
    public static Shape Join(IReadOnlyList<IReadOnlyList<IReadOnlyList<Point>>> sections, Func<int, int, int> number)
    {
        var soup = new Soup();
        if (!sections[0][0].SequenceEqual(sections[^1][0]))
        {
            AddEnd(0, sections[0].Select(loop => loop.Reverse()));
            AddEnd(1, sections[^1]);
        }

        for (var layer = 0; layer + 1 < sections.Count; layer++)
        {
            var walls = sections[layer]
                .SelectMany(Polygons.EdgesOf)
                .Zip(sections[layer + 1].SelectMany(Polygons.EdgesOf));
            foreach (var (edge, (near, far)) in walls.Index())
            {
                Point[] quad = [near.From, near.To, far.To, far.From];
                AddWall(soup, number(layer, edge), (layer + edge) % 2 == 0 ? quad : [.. quad[1..], quad[0]]);
            }
        }

        var signs = new HashSet<int>();
        var solid = soup.ToSolid(
            (turns, _) =>
            {
                signs.Add(Math.Sign(turns));
                return turns != 0;
            }
        );
        if (signs.Contains(1) && signs.Contains(-1))
            throw new ShapeException("its walls pass through each other, so that a part of it is inside out");
        return solid ?? throw new ShapeException("it encloses no volume");

        void AddEnd(int face, IEnumerable<IEnumerable<Point>> loops)
        {
            var corners = loops.Select(Polygons.WithoutRepeats).ToArray();
            if (Polygons.HasArea(corners[0]))
                soup.Add(face, corners);
        }
    }

    private static void AddWall(Soup soup, int number, Point[] quad)
    {
        var isBent = Plane.Through(quad[0], quad[1], quad[2]) is { } plane && plane.Side(quad[3]) != 0;
        if (!isBent)
        {
            soup.AddQuad(number, quad);
            return;
        }

        soup.AddQuad(number, quad[0], quad[1], quad[2]);
        soup.AddQuad(number, quad[2], quad[3], quad[0]);
    }
}
