namespace FeatureHistory.Features.Sketches;

/// <summary>
/// Polygons as outlines and holes. One inside an outline is a hole, and one inside a hole is an outline.
/// </summary>
internal static class Nesting
{
    /// <summary>
    /// For each outline: its index and then those of its holes, each with whether it must be reversed to have the
    /// material to its left.
    /// </summary>
    /// <param name="meet">Whether two cross or touch. Neither is then inside the other.</param>
    public static List<List<(int Loop, bool IsReversed)>> Of(List<Xy[]> polygons, Func<int, int, bool> meet)
    {
        var areas = polygons.ConvertAll(AreaOf);
        var all = Enumerable.Range(0, polygons.Count).ToList();
        var around = all.ConvertAll(inner => all.FindAll(outer => IsInside(inner, outer)));
        var depths = new int[polygons.Count];
        foreach (var loop in all.OrderByDescending(loop => Math.Abs(areas[loop])))
            depths[loop] = around[loop].Select(outer => depths[outer] + 1).DefaultIfEmpty().Max();

        var holes = all.Where(IsHole)
            .SelectMany(
                hole => around[hole].Where(outer => depths[outer] == depths[hole] - 1),
                (hole, outer) => (hole, outer)
            )
            .ToLookup(pair => pair.outer, pair => pair.hole);
        return
        [
            .. all.Where(loop => !IsHole(loop)).Select(outer => holes[outer].Prepend(outer).Select(Oriented).ToList()),
        ];

        bool IsInside(int inner, int outer) =>
            Math.Abs(areas[outer]) > Math.Abs(areas[inner])
            && !meet(inner, outer)
            && Surrounds(polygons[outer], polygons[inner][0]);

        bool IsHole(int loop) => depths[loop] % 2 == 1;

        (int, bool) Oriented(int loop) => (loop, areas[loop] < 0 != IsHole(loop));
    }

    public static double AreaOf(Xy[] polygon)
    {
        var twice = 0.0;
        for (var i = 2; i < polygon.Length; i++)
            twice += (polygon[i - 1] - polygon[0]).Cross(polygon[i] - polygon[0]);
        return twice / 2;
    }

    public static bool Surrounds(Xy[] polygon, Xy point)
    {
        var isInside = false;
        var from = polygon[^1];
        foreach (var to in polygon)
        {
            var passes = from.Y > point.Y != to.Y > point.Y;
            if (passes && (to - from).Cross(point - from) > 0 == to.Y > from.Y)
                isInside = !isInside;
            from = to;
        }

        return isInside;
    }
}
