using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>The blend is too large for an edge. The message is a clause about that edge.</summary>
internal sealed class NoRoomException(int pair, string message) : Exception(message)
{
    public int Pair => pair;
}

/// <summary>The way that a blend takes along one run: straight, round an axis, or traced point by point.</summary>
internal abstract class Course(Run run, BlendRequest request)
{
    // Facets that are farther from their surface than this part of the blend's size are followed instead of it.
    private const double MostError = 0.05;

    public Run Run => run;

    public BlendRequest Request => request;

    public double Size { get; } = request.Size.ToDouble();

    public abstract IReadOnlyList<Seat> Seats { get; }

    /// <summary>Whether its springs lie on the facets of both faces, but for rounding.</summary>
    public abstract bool IsExact { get; }

    /// <summary>The most by which the edge's facets leave their true surfaces.</summary>
    public double FacetError { get; } =
        run.Creases.Max(crease => Math.Max(ErrorAt(crease, crease.Middle), ErrorAt(crease, Double3.Of(crease.From))));

    public static Course Of(Run run, BlendRequest request, Terrain terrain) =>
        StraightCourse.Along(run, request)
        ?? CircularCourse.Along(run, request)
        ?? (Course)new TracedCourse(run, request, terrain);

    /// <summary>From the run's start to its end.</summary>
    public abstract List<CrossSection> Sections(ToolStyle style);

    /// <summary>Those that go on past an end, from the nearest, for a length or as far as they can.</summary>
    /// <param name="isAlone">Whether the tool lacks the run's other end, and so cannot come round to it.</param>
    public abstract List<CrossSection> Beyond(ToolStyle style, bool atEnd, double length, bool isAlone);

    /// <summary>Whether the faces become tangent at an end, so that the blend dwindles to nothing.</summary>
    public virtual bool FadesOut(bool atEnd) => false;

    public abstract TrueSurface SurfaceOf(ToolStyle style);

    public static double ErrorAt(Crease crease, Double3 point) =>
        Math.Max(
            Math.Abs(Support.Of(crease.Left, point).Probe(point).Distance),
            Math.Abs(Support.Of(crease.Right, point).Probe(point).Distance)
        );

    protected bool IsCoarse(double error) => error > MostError * Size;

    /// <summary>A fillet of very few facets is meant as the flats that it is.</summary>
    protected bool IsRound(ToolStyle style) =>
        !request.IsChamfer
        && (style.Facets > 3 || TrueSurface.IsRound((int)(2 * Math.PI * style.Facets / Seats[0].Bend + 0.5)));

    /// <summary>At a corner of a crease.</summary>
    protected Seat SeatAt(Crease crease, Point corner, Double3 heading, Double3? outwards = null)
    {
        var anchor = Double3.Of(corner);
        var left = Support.Of(crease.Left, anchor) with { Outwards = outwards };
        var right = Support.Of(crease.Right, anchor) with { Outwards = outwards };
        if (IsCoarse(ErrorAt(crease, anchor)))
            (left, right) = (left.ThroughAnchor(), right.ThroughAnchor());
        return Seat.Find(request, left, right, heading, crease.FirstIsLeft) ?? throw DoesNotFit(corner);
    }

    protected NoRoomException DoesNotFit(Point place) =>
        new(run.First.Pair, $"has faces between which a blend of that size and shape does not fit at {place.InBrief}");
}
