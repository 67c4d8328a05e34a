using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>Along a line, between planes and cylinders that run along it. The blend is a prism.</summary>
internal sealed class StraightCourse : Course
{
    private const double Parallel = 1e-7;

    private readonly Crease crease;
    private readonly Seat seat;
    private readonly Vector along;
    private readonly Vector intoLeft;
    private readonly Vector intoRight;
    private Stencil? stencil;

    private StraightCourse(Run run, BlendRequest request)
        : base(run, request)
    {
        crease = run.First;
        seat = SeatAt(crease, crease.From, crease.Heading);
        along = ((Vector)crease.Along).Direction;
        intoLeft = crease.Left.IsFlat ? crease.Left.ExactNormal.Cross(along).Unit : seat.IntoLeft.Snapped(1);
        intoRight = crease.Right.IsFlat ? along.Cross(crease.Right.ExactNormal).Unit : seat.IntoRight.Snapped(1);
    }

    public override IReadOnlyList<Seat> Seats => [seat];

    public override bool IsExact => crease.IsFlat;

    /// <summary>Null if the run is of another kind.</summary>
    public static StraightCourse? Along(Run run, BlendRequest request)
    {
        return run.Creases is [var only] && RunsAlong(only.Left) && RunsAlong(only.Right) ? new(run, request) : null;

        bool RunsAlong(Flank flank) =>
            flank.IsFlat
            || (
                flank.Surface.Kind == SurfaceKind.Cylinder
                && flank.Surface.NearAxis.Cross(run.First.Heading).Length < Parallel
            );
    }

    public override List<CrossSection> Sections(ToolStyle style) => [At(crease.From, style), At(crease.To, style)];

    public override List<CrossSection> Beyond(ToolStyle style, bool atEnd, double length, bool isAlone)
    {
        var step = Snapping.Snap(length, 1e7 * length) * along.Unit;
        return [At(atEnd ? crease.To + step : crease.From + -1 * step, style)];
    }

    public override TrueSurface SurfaceOf(ToolStyle style) =>
        IsRound(style)
            ? TrueSurface.Ruled(StencilOf(style).CentreAt(crease.From, intoLeft, intoRight), along.Unit, Size)
            : TrueSurface.Plane;

    private CrossSection At(Point corner, ToolStyle style) => StencilOf(style).At(corner, intoLeft, intoRight);

    private Stencil StencilOf(ToolStyle style)
    {
        return stencil ??= new Stencil(Request, seat, Cosine(), crease.FirstIsLeft, style);

        Rational Cosine() => crease.Left.ExactNormal.Unit.Dot(crease.Right.ExactNormal.Unit);
    }
}
