namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// The entities that a sketch takes from other shapes. From 1.0 on the document has them; before, it has only the links,
/// each of which gives one entity.
/// </summary>
/// <param name="requireDatum">Gives the id of another sketch, which it adds if that has not been done.</param>
internal sealed class OutsideGeometry(
    ImportState state,
    DocumentObject sketch,
    Func<DocumentObject, string?> requireDatum
)
{
    private readonly Pose toSketch = sketch.Placement.Inverse;
    private readonly ElementNames names = new(state);

    /// <summary>In the order by which constraints refer to them, each with the field that makes it follow, if one does.</summary>
    public List<(SketchFigure Figure, ElementLink? Link, (string, object?)? Source)> Read()
    {
        var links = sketch.Links("ExternalGeometry");
        var projections = links.SelectMany(Project).ToList();

        // The first two are the sketch's axes.
        var stored = sketch.Content("ExternalGeo")?.Elements("Geometry").Skip(2).ToList() ?? [];
        if (stored.Count == 0)
            return
            [
                .. projections.Select(
                    (found, i) =>
                        Traced(found.Figure with { Id = $"e{i + 1}", IsConstruction = true }, found.Link, found.Edge)
                ),
            ];
        return
        [
            .. stored.Select(
                (entry, i) =>
                {
                    var isDefining = (entry.Whole("flags") & 1) == 1;
                    var figure = SketchGeometry.Read($"e{i + 1}", entry) with { IsConstruction = !isDefining };
                    var same = projections.FindAll(found => figure.IsLike(found.Figure));
                    var (_, link, edge) = same.Find(found => found.Link == links.ElementAtOrDefault(i))
                        is { Link: not null } own
                        ? own
                        : same.FirstOrDefault();
                    return link is null ? (figure, LinkOf(entry.Text("ref"), links), null) : Traced(figure, link, edge);
                }
            ),
        ];
    }

    /// <summary>The id of the entity or point of a sketch that a link to that sketch, or to a binder of it, stands for.</summary>
    public static string? EntityOf(ImportState state, Counterpart other, ElementLink link, StoredEdge? edge)
    {
        var toOther = state.Workshop.PoseOf(other.Ids[^1]).Inverse;
        if (edge is not null)
        {
            var seen = SketchFigure.Projected("", edge, toOther);
            return other
                .Figures.OrderBy(figure => figure.IsConstruction)
                .FirstOrDefault(figure => figure.IsLike(seen))
                ?.Id;
        }

        var point = toOther.Apply(ElementNames.ShapeOf(link).Vertex(link.Element));
        var points = other.Figures.OrderBy(figure => figure.IsConstruction).SelectMany(figure => figure.Points);
        return points.FirstOrDefault(named => named.At.DistanceTo(point) < 1e-5).Name;
    }

    private static ElementLink? LinkOf(string reference, List<ElementLink> links) =>
        links.Find(link => link.Target.Name == reference.Split('.')[0]);

    private IEnumerable<(SketchFigure Figure, ElementLink Link, StoredEdge? Edge)> Project(ElementLink link)
    {
        var target = link.Target;
        if (target.IsDatumPoint || target.Type == "App::Point")
            return [(SketchFigure.Point("", toSketch.Apply(target.Placement.Origin)), link, null)];
        if (target.IsDatumLine || target.Type == "App::Line")
        {
            var (point, way) = LinkedGeometry.LineOf(state.Document, link);
            return [(Line(toSketch.Apply(point), toSketch.Turn(way)), link, null)];
        }

        if (target.IsDatumPlane || target.IsOfOrigin || (link.IsFace && !sketch.Has("ExternalGeo")))
        {
            var (point, normal) = LinkedGeometry.PlaneOf(state.Document, link);
            var across = toSketch.Turn(normal);
            var foot = across.Dot(toSketch.Apply(point)) / across.Flat.Dot(across.Flat) * across.Flat;
            return [(Line(foot, across.Cross(Xyz.UnitZ)), link, null)];
        }

        if (link.Element is ['?', ..] && sketch.Has("ExternalGeo"))
            return [];
        var shape = ElementNames.ShapeOf(link);
        if (link.IsVertex)
            return [(SketchFigure.Point("", toSketch.Apply(shape.Vertex(link.Element))), link, null)];
        var edges =
            link.IsFace ? shape.Face(link.Element).Edges
            : link.Element == "" ? shape.Edges
            : [shape.Edge(link.Element)];
        return edges
            .Where(edge => edge.HasCurve)
            .Select(edge => (SketchFigure.Projected("", edge, toSketch), link, (StoredEdge?)edge));

        static SketchFigure Line(Xyz point, Xyz way) =>
            way.Flat.Length < 1e-7
                ? SketchFigure.Point("", point)
                : new SketchFigure("", "line")
                {
                    From = point.Flat - 10 * way.Flat.Unit,
                    To = point.Flat + 10 * way.Flat.Unit,
                };
    }

    private (SketchFigure, ElementLink?, (string, object?)?) Traced(
        SketchFigure figure,
        ElementLink link,
        StoredEdge? edge
    ) => (figure, link, edge is null && !link.IsVertex ? null : InSketch(link, edge) ?? OnSolid(link, edge));

    private (string, object?)? InSketch(ElementLink link, StoredEdge? edge)
    {
        foreach (var source in ImportState.SourcesOf(link.Target).Where(source => source.IsSketch))
        {
            var id =
                source == link.Target ? requireDatum(source) : state.Counterparts.GetValueOrDefault(source)?.Ids[^1];
            if (id is not null && EntityOf(state, state.Counterparts[source], link, edge) is { } entity)
                return ("copy", $"{id}/{entity}");
        }

        return null;
    }

    private (string, object?)? OnSolid(ElementLink link, StoredEdge? edge) =>
        edge is null ? (names.OfVertex(link) is { Count: > 1 } faces ? ("vertex", faces) : null)
        : names.OfEdge(link, edge) is not [var piece, ..] ? null
        : (SketchFigure.Projected("", edge, toSketch).Kind == "point" ? "vertex" : "edge", piece.Faces);
}
