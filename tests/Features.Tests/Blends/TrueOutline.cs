namespace FeatureHistory.Features.Tests.Blends;

/// <summary>A counter-clockwise polygon with some corners rounded or broken, worked out in plain doubles.</summary>
internal sealed class TrueOutline
{
    private const int ArcSteps = 48;

    private readonly List<(double X, double Y)> points = [];

    public TrueOutline((double X, double Y)[] corners, ICollection<int> blended, double size, bool isChamfer)
    {
        for (var i = 0; i < corners.Length; i++)
        {
            var at = corners[i];
            var (arriving, turn) = TurnAt(corners, i);
            var setback = isChamfer ? size : size * Math.Tan(Math.Abs(turn) / 2);
            var start = Step(at, arriving, -setback);
            var side = Math.Sign(turn) * Math.PI / 2;
            var centre = Step(start, arriving + side, size);
            if (!blended.Contains(i))
                points.Add(at);
            else if (isChamfer)
                points.AddRange(start, Step(at, arriving + turn, setback));
            else
                points.AddRange(
                    Enumerable
                        .Range(0, ArcSteps + 1)
                        .Select(step => Step(centre, arriving - side + turn * step / ArcSteps, size))
                );
        }
    }

    /// <summary>The heading into a corner, and how far it turns left there.</summary>
    public static (double Arriving, double Turn) TurnAt((double X, double Y)[] corners, int i)
    {
        var (before, at, after) = (
            corners[(i + corners.Length - 1) % corners.Length],
            corners[i],
            corners[(i + 1) % corners.Length]
        );
        var arriving = Math.Atan2(at.Y - before.Y, at.X - before.X);
        return (arriving, Math.IEEERemainder(Math.Atan2(after.Y - at.Y, after.X - at.X) - arriving, 2 * Math.PI));
    }

    /// <summary>Negative inside. A side on x = 0 is the axis of a turned part, and no boundary.</summary>
    public double DistanceTo(double x, double y)
    {
        var least = double.MaxValue;
        var isInside = false;
        for (var i = 0; i < points.Count; i++)
        {
            var (from, to) = (points[i], points[(i + 1) % points.Count]);
            var (dx, dy) = (to.X - from.X, to.Y - from.Y);
            if (from.Y > y != to.Y > y && x < from.X + (y - from.Y) * dx / dy)
                isInside = !isInside;
            var share = Math.Clamp(((x - from.X) * dx + (y - from.Y) * dy) / (dx * dx + dy * dy), 0, 1);
            if (from.X != 0 || to.X != 0)
                least = Math.Min(least, double.Hypot(x - from.X - share * dx, y - from.Y - share * dy));
        }

        return isInside ? -least : least;
    }

    private static (double X, double Y) Step((double X, double Y) from, double heading, double length) =>
        (from.X + length * Math.Cos(heading), from.Y + length * Math.Sin(heading));
}
