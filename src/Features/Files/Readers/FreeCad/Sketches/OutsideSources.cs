namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>An entity that a sketch takes from another shape.</summary>
/// <param name="Link">Null if FreeCAD itself has lost or dropped it.</param>
/// <param name="Edge">Null unless it is the image of an edge.</param>
internal sealed record OutsideFigure(SketchFigure Figure, ElementLink? Link, StoredEdge? Edge = null);

/// <summary>Finds the fields by which an outside entity follows what it was taken from.</summary>
/// <param name="requireDatum">Gives the id of another sketch, which it adds if that has not been done.</param>
internal sealed class OutsideSources(ImportState state, Func<DocumentObject, string?> requireDatum)
{
    private readonly ElementNames names = new(state);

    /// <summary>The id of the entity or point of a sketch that a link to that sketch, or to a binder of it, stands for.</summary>
    public static string? EntityOf(ImportState state, Counterpart other, ElementLink link, StoredEdge? edge)
    {
        var toOther = state.Workshop.PoseOf(other.Id).Inverse;
        var figures = other.Figures.OrderBy(figure => figure.IsConstruction);
        if (edge is not null)
            return figures.FirstOrDefault(SketchFigure.Projected("", edge, toOther).IsImageOf)?.Id;
        var point = toOther.Apply(ElementNames.ShapeOf(link).Vertex(link.Element)).Flat;
        return figures
            .SelectMany(figure => figure.Points)
            .FirstOrDefault(named => named.At.DistanceTo(point) < 1e-5)
            .Name;
    }

    /// <summary>The best come first. Whether one gives the entity shows when it is tried.</summary>
    public IEnumerable<((string, object?)[] Fields, bool IsGuess)> Of(OutsideFigure outside)
    {
        var (figure, link, edge) = outside;
        if (link is null || (edge is null && !link.IsVertex))
            yield break;
        var sources = ImportState.SourcesOf(link.Target);
        foreach (var sketch in sources.Where(source => source.IsSketch))
        {
            if ((sketch != link.Target || requireDatum(sketch) is not null) && CopyOf(sketch, link, edge) is { } copy)
                yield return (copy, false);
        }

        var choices = edge is null
            ? [names.OfVertex(link)]
            : names.OfEdge(link, edge).ConvertAll(piece => piece.Faces.ToList());
        foreach (var faces in choices.Where(faces => faces.Count > 1))
        {
            var meeting = (figure.Kind == "point" ? "vertex" : "edge", (object?)faces);
            yield return ([meeting], false);

            // A later feature may have shortened the edge, or removed it.
            foreach (
                var made in sources
                    .Select(state.Counterparts.GetValueOrDefault)
                    .Where(made => made is { Surface: not null, Ids.Count: > 0 })
            )
                yield return ([meeting, ("after", made!.Id)], false);
        }

        // What is no edge of our material may be the image of an entity of the profile that made it.
        foreach (var sketch in sources.SelectMany(ProfilesBehind))
        {
            if (CopyOf(sketch, link, edge) is { } copy)
                yield return (copy, true);
        }
    }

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

    private (string, object?)[]? CopyOf(DocumentObject sketch, ElementLink link, StoredEdge? edge)
    {
        if (state.Counterparts.GetValueOrDefault(sketch) is not { } other)
            return null;
        return EntityOf(state, other, link, edge) is { } entity ? [("copy", $"{other.Id}/{entity}")] : null;
    }
}
