namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>An entity that a sketch takes from another shape.</summary>
/// <param name="Link">Null if FreeCAD itself has lost or dropped it.</param>
/// <param name="Edge">Null unless it is the image of an edge.</param>
internal sealed record OutsideFigure(SketchFigure Figure, ElementLink? Link, StoredEdge? Edge = null)
{
    /// <summary>Null unless it is the image of a vertex.</summary>
    public Xyz? Corner { get; init; }
}

/// <summary>Finds the fields by which an outside entity follows what it was taken from.</summary>
/// <param name="requireDatum">Gives the id of another sketch, which it adds if that has not been done.</param>
internal sealed class OutsideSources(ImportState state, Func<DocumentObject, string?> requireDatum)
{
    private readonly ElementNames names = new(state);

    /// <summary>The id of the entity of a sketch that an edge lies over.</summary>
    public static string? EntityOf(ImportState state, Counterpart sketch, StoredEdge edge)
    {
        var image = SketchFigure.Projected("", edge, state.Workshop.PoseOf(sketch.Id).Inverse);
        return sketch.Figures.OrderBy(figure => figure.IsConstruction).FirstOrDefault(image.IsImageOf)?.Id;
    }

    /// <summary>The best come first. Whether one gives the entity shows when it is tried.</summary>
    public IEnumerable<(string, object?)[]> Of(OutsideFigure outside)
    {
        if (outside is not ({ Edge: not null } or { Corner: not null }) || outside.Link is not { } link)
            return [];
        var sources = ImportState.SourcesOf(link.Target);
        var sketches = sources.Where(source =>
            source.IsSketch && (source != link.Target || requireDatum(source) is not null)
        );
        var choices = outside.Corner is { } corner
            ? [names.OfVertex(link, corner)]
            : names.OfEdge(link, outside.Edge!).ConvertAll(piece => piece.Faces.ToList());

        // FreeCAD reads the shape that was clicked, whatever later features have done to it.
        var latest = state.Counterparts.Values.LastOrDefault(made => made.Surface is not null);
        var solid = sources
            .Select(state.Counterparts.GetValueOrDefault)
            .FirstOrDefault(made => made is { Surface: not null, Ids.Count: > 0 });
        string?[] moments =
            solid is null ? []
            : solid == latest ? [null, solid.Id]
            : [solid.Id, null];
        var meetings =
            from faces in choices
            where faces.Count > 1
            from moment in moments
            select ((string, object?)[])
                [(outside.Figure.Kind == "point" ? "vertex" : "edge", faces), ("after", moment)];
        return CopiesOf(sketches, outside).Concat(meetings);
    }

    /// <summary>What is no edge of our material may be the image of an entity of the profile that made it.</summary>
    public IEnumerable<(string, object?)[]> Guesses(OutsideFigure outside) =>
        outside is { Link: { } link } and ({ Edge: not null } or { Corner: not null })
            ? CopiesOf(ImportState.SourcesOf(link.Target).SelectMany(ProfilesBehind), outside)
            : [];

    private static IEnumerable<DocumentObject> ProfilesBehind(DocumentObject solid)
    {
        var seen = new HashSet<DocumentObject>();
        for (
            var item = solid.Link("Tip")?.Target ?? solid;
            item is not null && seen.Add(item);
            item = item.Link("BaseFeature")?.Target
        )
        {
            if (
                item.Type is "PartDesign::Pad" or "PartDesign::Pocket"
                && item.Link("Profile") is { Target.IsSketch: true } profile
            )
                yield return profile.Target;
        }
    }

    private IEnumerable<(string, object?)[]> CopiesOf(IEnumerable<DocumentObject> sketches, OutsideFigure outside) =>
        from sketch in sketches
        let other = state.Counterparts.GetValueOrDefault(sketch)
        where other is not null
        let entity = outside.Corner is { } corner ? PointOf(other, corner) : EntityOf(state, other, outside.Edge!)
        where entity is not null
        select ((string, object?)[])[("copy", $"{other.Id}/{entity}")];

    private string? PointOf(Counterpart sketch, Xyz corner)
    {
        var point = state.Workshop.PoseOf(sketch.Id).Inverse.Apply(corner).Flat;
        var points = sketch.Figures.OrderBy(figure => figure.IsConstruction).SelectMany(figure => figure.Points);
        return points.FirstOrDefault(named => named.At.DistanceTo(point) < 1e-5).Name;
    }
}
