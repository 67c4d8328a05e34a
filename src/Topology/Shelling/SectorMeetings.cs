using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Shelling;

/// <summary>Where the moved surfaces of one vertex's sectors meet, and the ways along them to there.</summary>
internal sealed class SectorMeetings(Point vertex)
{
    // A face that must cross another goes on by this part of its distance, to clear the other's facets.
    private const double Overshoot = 0.05;

    // A curved surface goes on in steps that turn by no more than this.
    private const double MostTurn = 5 * Radians.Degree;

    private readonly Dictionary<(Sector, Sector), Point> mitres = [];

    public MovedPlane TangentPlane(Sector sector)
    {
        if (sector.Planes.FirstOrDefault() is { } flat)
            return flat with { Rays = [] };
        var normal = sector.Normal.Snapped(1e3).Direction;
        return new MovedPlane(normal, Vector.Between(vertex, sector.Image).Dot(normal), []);
    }

    /// <summary>Of two sectors straight across their edge, or of three. Null if they are all but parallel.</summary>
    public Point? Meeting(List<Sector> meeting)
    {
        const double FarthestInDistances = 1000;
        var place = Double3.Of(vertex);
        var along = new Support(TrueSurface.Plane, place, meeting[0].Normal.Cross(meeting[1].Normal).Unit);
        Support[] three = [.. meeting.Select(sector => sector.Support).Append(along).Take(3)];
        var size = meeting.Max(sector => sector.Distance);
        var flat = Array.ConvertAll(three, support => new Support(TrueSurface.Plane, support.Anchor, support.Normal));
        if (size == 0)
            return vertex;
        if (
            Support.Meet(flat, [0, 0, 0], place, size) is not { } guess
            || guess.DistanceTo(place) > FarthestInDistances * size
        )
            return null;
        var found =
            Support.Meet(three, [0, 0, 0], guess, size) is { } exact
            && exact.DistanceTo(guess) < guess.DistanceTo(place)
                ? exact
                : guess;
        var guide = meeting.Where(sector => sector.Guide is not null).MinBy(sector => sector.Guide!.Kind);
        var near = guide?.Reach(found) ?? vertex;
        var isExact = guide is null && meeting.TrueForAll(sector => sector.IsFlat);
        return Sector.OnPlanes(
            isExact || guide is not null ? near : found.Snapped(size).Tip,
            vertex,
            meeting.SelectMany(sector => sector.Planes)
        );
    }

    public Point? MitreOf(Sector own, Sector beyond)
    {
        if (mitres.TryGetValue((beyond, own), out var known) || mitres.TryGetValue((own, beyond), out known))
            return known;
        return Meeting([own, beyond]) is { } found ? mitres[(own, beyond)] = found : null;
    }

    /// <summary>
    /// In a valley the neighbours cross, but one that leans away from a slower neighbour has to go on to do so.
    /// </summary>
    public Point[] WayThrough(Sector own, Sector other, Point mitre, Double3 past)
    {
        var shortfall = (Double3.Of(mitre) - Double3.Of(own.Image)).Dot(past);
        var isThere =
            other.IsFlat && other.Planes.All(plane => plane.Side((Vector.Between(vertex, own.Image)).Tip) <= 0);
        if (own.Distance == 0 || isThere || shortfall < -Overshoot * own.Distance)
            return [own.Image];
        return Way(own, own.Reach(own.Support.Nearest(Double3.Of(mitre) + Overshoot * own.Distance * past)));
    }

    public static Point[] Way(Sector sector, Point end)
    {
        if (end.Equals(sector.Image))
            return [end];
        var support = sector.Support;
        var to = Double3.Of(end);
        var steps = (int)
            Math.Ceiling(support.Probe(to).Normal.AngleTo(support.Probe(support.Anchor).Normal) / MostTurn);
        var between = Enumerable
            .Range(1, Math.Max(0, steps - 1))
            .Select(i => support.Nearest(support.Anchor.Towards(to, (double)i / steps)));
        return [sector.Image, .. between.Select(sector.Reach), end];
    }
}
