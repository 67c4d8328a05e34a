namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// Makes a section of the facets true. It is treated as the flat face that a cut there would leave, with a border
/// wherever its outline runs along one surface.
/// </summary>
internal sealed class TrueSection
{
    private const int MostAttempts = 20;

    private readonly FlatCarrier plane;
    private readonly Xyz[] points;
    private readonly List<List<SectionSide>> loops;

    /// <param name="outlines">With the material on their left, as seen from where the plane's normal points.</param>
    public TrueSection(FacetedSkin skin, FlatCarrier plane, IReadOnlyList<Xyz[]> outlines)
    {
        this.plane = plane;
        points = [.. outlines.SelectMany(loop => loop).Distinct()];
        var indices = points.Index().ToDictionary(point => point.Item, point => point.Index);
        var cut = skin
            .Facets.Where(IsCut)
            .Select(facet => (facet, Envelope.Of(facet.Corners).Grown(Accuracy.Length)))
            .ToList();
        loops =
        [
            .. outlines.Select(loop => loop.Select((from, i) => SideOf(from, loop[(i + 1) % loop.Length])).ToList()),
        ];

        SectionSide SideOf(Xyz from, Xyz to) => new(indices[from], indices[to], FacetAlong(from, to, cut));
    }

    /// <summary>Those that the outline runs along.</summary>
    public IEnumerable<SkinFacet> Facets => loops.SelectMany(loop => loop).Select(side => side.Facet).Distinct();

    /// <summary>The loops of each piece, its outline first. Null if it stays as its facets have it.</summary>
    public List<List<List<TrueCoedge>>>? Run()
    {
        for (
            var attempt = 0;
            attempt < MostAttempts && Facets.Any(facet => facet.Carrier is not FlatCarrier);
            attempt++
        )
        {
            var flaws = new List<Flaw>();
            if (Attempt(flaws) is { } faces)
                return faces.ConvertAll(face => face.Loops);
            if (!Remedies.KeepFacets(flaws))
                break;
        }

        Remedies.KeepAll(Facets);
        return null;
    }

    private static SkinFacet FacetAlong(Xyz from, Xyz to, List<(SkinFacet Facet, Envelope Envelope)> cut)
    {
        var middle = (from + to) / 2;
        return cut.Where(entry => entry.Envelope.Holds(middle))
            .Select(entry => entry.Facet)
            .DefaultIfEmpty(cut[0].Facet)
            .MinBy(facet => facet.Plane.DistanceTo(from) + facet.Plane.DistanceTo(to))!;
    }

    private bool IsCut(SkinFacet facet)
    {
        var heights = Array.ConvertAll(facet.Corners, corner => plane.Probe(corner).Distance);
        return heights.Min() <= 0 && heights.Max() >= 0 && facet.Plane.Normal.Cross(plane.Normal).Length > 0;
    }

    private List<TrueFace>? Attempt(List<Flaw> flaws)
    {
        var cap = new FacetPatch([], plane);
        var borders = loops.SelectMany(loop => BordersOf(loop, cap)).ToList();
        List<TrueFace> faces =
        [
            .. new Outlining(points, flaws).Run([cap, .. borders.Select(border => border.Right)], borders).Take(1),
        ];
        if (flaws.Count > 0)
            return null;
        Sewing.Run(faces);
        Sewing.JoinEdges(faces);
        if (faces is not [var face])
            return [];
        if (new Chart(face, face.Uses).FindCrossing() is not { } point)
            return FaceLoops.Of(face);
        var near = borders
            .Select(border => border.Right)
            .Where(patch => patch.Carrier.DistanceTo(point) < 10 * Accuracy.Length);
        flaws.Add(new Flaw("their true edges cross or touch", point, [.. near]));
        return null;
    }

    private static IEnumerable<Border> BordersOf(List<SectionSide> loop, FacetPatch cap)
    {
        var starts = Enumerable.Range(0, loop.Count).Where(IsStart).DefaultIfEmpty().ToList();
        foreach (var (start, end) in starts.Zip([.. starts.Skip(1), starts[0] + loop.Count]))
        {
            var run = Enumerable.Range(start, end - start).Select(i => loop[i % loop.Count]).ToList();
            var patch = new FacetPatch(run.ConvertAll(side => side.Facet), run[0].Facet.Carrier);
            yield return new Border(cap, patch, [run[0].From, .. run.Select(side => side.To)]);
        }

        bool IsStart(int i) =>
            loop[i].Facet.Carrier is FlatCarrier
            || !loop[i].Facet.Carrier.IsSameAs(loop[(i + loop.Count - 1) % loop.Count].Facet.Carrier);
    }

    private readonly record struct SectionSide(int From, int To, SkinFacet Facet);
}
