namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Turns FreeCAD's numbered faces, edges and vertices into our names. Each is found in space, on our material as it was
/// after the object whose shape it belongs to.
/// </summary>
internal sealed class ElementNames(ImportState state)
{
    private const double Reach = ShapeCheck.Reach;

    // Facets of one smooth face lean less than this from it, as a cosine.
    private const double Aligned = 0.9;

    private static readonly double[] Shares = [0.5, 0.13, 0.87, 0.31, 0.69];

    private Pose Around => state.Workshop.Pose;

    public static StoredShape ShapeOf(ElementLink link) =>
        link.Target.Shape ?? throw new InvalidInputException($"it refers to {link}, whose shape is not stored");

    /// <summary>The face that a link names, or else the first of its target.</summary>
    public static StoredFace FaceOf(ElementLink link) =>
        ShapeOf(link).Face(link.Element == "" ? "Face1" : link.Element);

    /// <summary>For each piece of a face that has names of its own: those names.</summary>
    public List<Sequence<string>> OfFace(ElementLink link) =>
        [
            .. (
                from surface in SurfacesOf(link)
                from probe in FaceOf(link).Probes
                let point = Around.Apply(probe.Point)
                let facet = surface
                    .Near(point, Reach)
                    .Where(facet => facet.Area.Unit.Dot(Around.Turn(probe.Normal)) > Aligned)
                    .MinBy(facet => facet.DistanceTo(point))
                where facet is { Names.Count: > 0 }
                select facet.Names
            ).Distinct(),
        ];

    /// <summary>A name for each piece of a face.</summary>
    public List<string> RequireFace(ElementLink link) =>
        OfFace(link) is { Count: > 0 } pieces ? [.. pieces.Select(names => names[0]).Distinct()] : throw Missing(link);

    /// <summary>For each piece of an edge between other faces: their names, and a point of it.</summary>
    /// <param name="first">The normal, halfway along, of the face that is to be named first.</param>
    public List<(Sequence<string> Faces, Xyz Point)> OfEdge(ElementLink owner, StoredEdge edge, Xyz? first = null) =>
        [
            .. (
                from surface in SurfacesOf(owner)
                from share in Shares
                let seam = SeamAt(surface, edge, share)
                where seam is not null
                select (Faces: PairOf(seam, edge, share, first), Point: edge.At(share))
            ).DistinctBy(piece => piece.Faces),
        ];

    /// <summary>Up to three faces that meet in a point, which are the most unlike in direction.</summary>
    public List<string> OfVertex(ElementLink link, Xyz vertex)
    {
        var point = Around.Apply(vertex);
        var facets = SurfacesOf(link)
            .SelectMany(surface => surface.Near(point, Reach))
            .OrderBy(facet => Math.Round(facet.DistanceTo(point), 6))
            .DistinctBy(facet => facet.Names[0])
            .OrderBy(facet => facet.Names[0], StringComparer.Ordinal)
            .Take(8)
            .ToList();
        var triples =
            from i in Enumerable.Range(0, facets.Count)
            from j in Enumerable.Range(0, i)
            from k in Enumerable.Range(0, j)
            select (BuiltFacet[])[facets[k], facets[j], facets[i]];
        var best = triples.MaxBy(three =>
            Math.Round(Math.Abs(three[0].Area.Unit.Cross(three[1].Area.Unit).Dot(three[2].Area.Unit)), 3)
        );
        return [.. (best ?? [.. facets]).Select(facet => facet.Names[0])];
    }

    /// <summary>Whether some pairs of faces also meet elsewhere than in some edges.</summary>
    public bool MeetElsewhere(ElementLink owner, IEnumerable<Sequence<string>> pairs, List<StoredEdge> edges)
    {
        var inverse = Around.Inverse;
        var named = pairs.ToList();
        return SurfacesOf(owner)
            .SelectMany(surface => surface.Seams)
            .Where(seam =>
                named.Exists(pair => Joins(seam.Left, seam.Right, pair) || Joins(seam.Right, seam.Left, pair))
            )
            .Select(seam => inverse.Apply((seam.From + seam.To) / 2))
            .Any(middle => !edges.Exists(edge => edge.DistanceTo(middle) < 4 * Reach));

        static bool Joins(BuiltFacet one, BuiltFacet other, Sequence<string> pair) =>
            one.Names.Contains(pair[0]) && other.Names.Contains(pair[1]);
    }

    public static InvalidInputException Missing(ElementLink link) => new($"{link} is not on our shape");

    private IEnumerable<BuiltSurface> SurfacesOf(ElementLink link) =>
        ImportState
            .SourcesOf(link.Target)
            .Select(source => state.Counterparts.GetValueOrDefault(source)?.Surface)
            .OfType<BuiltSurface>();

    private Xyz TangentAt(StoredEdge edge, double share) =>
        Around.Turn(edge.At(share + 1e-4) - edge.At(share - 1e-4)).Unit;

    private BuiltSeam? SeamAt(BuiltSurface surface, StoredEdge edge, double share)
    {
        var point = Around.Apply(edge.At(share));
        var tangent = TangentAt(edge, share);
        return surface
            .SeamsNear(point, 2 * Reach)
            .Where(seam => Math.Abs((seam.To - seam.From).Unit.Dot(tangent)) > Aligned)
            .MinBy(seam => point.DistanceToSegment(seam.From, seam.To));
    }

    // Along a circle, the normal of the first face turns with the edge.
    private Sequence<string> PairOf(BuiltSeam seam, StoredEdge edge, double share, Xyz? first)
    {
        string[] names = [OwnName(seam.Left, seam.Right), OwnName(seam.Right, seam.Left)];
        if (first is not { } normal)
            return [.. names.Order(StringComparer.Ordinal)];
        var tangent = TangentAt(edge, share);
        var middle = TangentAt(edge, 0.5);
        var turned = Around.Turn(normal);
        if (edge.Circle is var (_, axis, _))
        {
            var about = Around.Turn(axis);
            turned = Pose.Turning(default, about, Math.Atan2(middle.Cross(tangent).Dot(about), middle.Dot(tangent)))
                .Turn(turned);
        }

        return seam.Left.Area.Unit.Dot(turned) >= seam.Right.Area.Unit.Dot(turned)
            ? [names[0], names[1]]
            : [names[1], names[0]];

        static string OwnName(BuiltFacet facet, BuiltFacet other) =>
            facet.Names.Except(other.Names).FirstOrDefault(facet.Names[0]);
    }
}
