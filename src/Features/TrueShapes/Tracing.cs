namespace FeatureHistory.Features.TrueShapes;

/// <summary>Fits a spline to the curve in which two surfaces meet, adding points until it lies on both.</summary>
internal static class Tracing
{
    private const int MostRounds = 24;
    private const int MostPoints = 4000;
    private const double Fit = Accuracy.Length / 4;

    /// <summary>Null if the surfaces do not meet along the path.</summary>
    /// <param name="path">Where their facets meet.</param>
    /// <param name="from">On both surfaces, near the path's start.</param>
    public static CubicCurve? Between(Carrier[] pair, IReadOnlyList<Xyz> path, Xyz from, Xyz to)
    {
        var points = Guides(pair, path, from, to);
        for (var round = 0; round < MostRounds && points.Count is > 2 and < MostPoints; round++)
        {
            var curve = new CubicCurve(points);
            List<Xyz> finer = [from];
            for (var i = 1; i < points.Count; i++)
            {
                var start = curve.Knots[i - 1];
                var width = curve.Knots[i] - start;
                if (!Fits(curve.At(start + 0.3 * width)) || !Fits(curve.At(start + 0.7 * width)))
                {
                    if (Halfway(pair, points[i - 1], points[i]) is not { } middle)
                        return null;
                    finer.Add(middle);
                }

                finer.Add(points[i]);
            }

            if (finer.Count == points.Count)
                return curve;
            points = finer;
        }

        return null;

        bool Fits(Xyz point) => pair[0].DistanceTo(point) < Fit && pair[1].DistanceTo(point) < Fit;
    }

    // A point of the path that is nearer to its neighbour than they both move may be out of order, so it is left out.
    private static List<Xyz> Guides(Carrier[] pair, IReadOnlyList<Xyz> path, Xyz from, Xyz to)
    {
        var spacing = path.Zip(path.Skip(1), (a, b) => a.DistanceTo(b)).Sum() / 24;
        var lastMove = to.DistanceTo(path[^1]);
        var move = from.DistanceTo(path[0]);
        List<Xyz> points = [from];
        foreach (var rough in path.Skip(1).SkipLast(1))
        {
            var (point, miss) = Settling.On(pair, [], rough);
            var own = point.DistanceTo(rough);
            var isClear =
                point.DistanceTo(points[^1]) > spacing + 2 * (move + own)
                && point.DistanceTo(to) > spacing + 2 * (lastMove + own);
            if (miss > Fit / 10 || !isClear)
                continue;
            points.Add(point);
            move = own;
        }

        if (points.Count == 1 && Halfway(pair, from, to) is { } middle)
            points.Add(middle);
        return [.. points, to];
    }

    private static Xyz? Halfway(Carrier[] pair, Xyz from, Xyz to)
    {
        var length = from.DistanceTo(to);
        if (length < Accuracy.Length)
            return null;
        var middle = (from + to) / 2;
        var (point, miss) = Settling.On([.. pair, new FlatCarrier(middle, (to - from) / length)], [], middle);
        return miss < Fit / 2 && point.DistanceTo(middle) < length ? point : null;
    }
}
