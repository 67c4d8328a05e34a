namespace FeatureHistory.Topology.Terrains;

/// <summary>
/// The true surface on one side of an edge, near one place. A free-form one is taken as a plane there.
/// </summary>
/// <param name="Anchor">A point of the facet.</param>
/// <param name="Normal">Outwards, at the anchor.</param>
internal sealed record Support(TrueSurface Surface, Double3 Anchor, Double3 Normal)
{
    /// <summary>How far outwards the surface is moved, so as to pass through facets that are far from it.</summary>
    public double Shift { get; init; }

    /// <inheritdoc cref="TrueSurface.Probe"/>
    public Double3? Outwards { get; init; }

    public static Support Of(Flank flank, Double3 anchor) => new(flank.Surface, anchor, flank.NormalAt(anchor));

    /// <summary>The distance of a point, which is positive in the air, and the outward normal.</summary>
    public (double Distance, Double3 Normal) Probe(Double3 point)
    {
        if (!Surface.HasAxis)
            return ((point - Anchor).Dot(Normal), Normal);
        var sign = Surface.Probe(Anchor, Outwards).Normal.Dot(Normal) < 0 ? -1 : 1;
        var (distance, normal) = Surface.Probe(point, Outwards);
        return (sign * distance - Shift, sign * normal);
    }

    public Double3 Nearest(Double3 point)
    {
        var (distance, normal) = Probe(point);
        return point - distance * normal;
    }

    public Support ThroughAnchor() => this with { Shift = Shift + Probe(Anchor).Distance };

    /// <summary>
    /// The point at one distance from three surfaces, by Newton's method from a guess. Null if there is none near.
    /// </summary>
    /// <param name="heights">For each surface.</param>
    public static Double3? Meet(Support[] three, double[] heights, Double3 guess, double size)
    {
        const int MostSteps = 40;
        var settled = 1e-11 * size + 1e-14 * guess.Length;
        for (var step = 0; step < MostSteps; step++)
        {
            var (a, b, c) = (three[0].Probe(guess), three[1].Probe(guess), three[2].Probe(guess));
            double[] misses = [heights[0] - a.Distance, heights[1] - b.Distance, heights[2] - c.Distance];
            if (Array.TrueForAll(misses, miss => Math.Abs(miss) <= settled))
                return guess;
            guess += Double3.Solve(a.Normal, misses[0], b.Normal, misses[1], c.Normal, misses[2]);
            if (!double.IsFinite(guess.Length))
                return null;
        }

        return null;
    }
}
