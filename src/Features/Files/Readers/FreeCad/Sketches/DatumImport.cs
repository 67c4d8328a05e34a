namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>Adds sketches and datums, each when it is first needed, after all that it needs itself.</summary>
internal sealed class DatumImport(ImportState state)
{
    private const int LongestChain = 100;

    private readonly HashSet<DocumentObject> pending = [];
    private readonly HashSet<DocumentObject> failed = [];

    public Attachments Attachments => field ??= new Attachments(state, Find);

    private Workshop Workshop => state.Workshop;

    /// <summary>The id of its counterpart in the open group's coordinates; null if it cannot be built.</summary>
    public string? Find(DocumentObject item)
    {
        if (
            state.Counterparts.GetValueOrDefault(item) is { } known
            && known.Around.IsNear(Workshop.Pose)
            && Workshop.IsActive(known.Id)
        )
            return known.Id;
        if (failed.Contains(item) || pending.Count > LongestChain || !pending.Add(item))
            return null;
        try
        {
            var counterpart = item.IsSketch ? AddSketch(item) : AddDatum(item);
            Workshop.Keep();
            state.NoteUnusedExpressions(
                item,
                "Length",
                "Width",
                item.Whole("MapMode") == 0 ? "AttachmentOffset" : "Placement"
            );
            if (state.Counterparts.GetValueOrDefault(item) is { Ids: [.., var first] })
                state.Warn(
                    item,
                    $"is needed in a second place, where it is '{counterpart.Id}', which follows no edit of '{first}'"
                );
            state.Counterparts[item] = counterpart;
            return counterpart.Id;
        }
        catch (InvalidInputException fault)
        {
            state.Warn(item, $"is left out: {fault.Message}");
            failed.Add(item);
            return null;
        }
        finally
        {
            pending.Remove(item);
        }
    }

    public string Require(DocumentObject item) =>
        Find(item) ?? throw new InvalidInputException($"it needs {item.Name}, which is left out");

    /// <summary>The id of an axis along a line, which follows the link that gave that line if it can.</summary>
    public string RequireAxis(DocumentObject item, ElementLink? link, Xyz point, Xyz way)
    {
        if (link is { Target.IsDatumLine: true })
            return Require(link.Target);
        var axis = state.Start(item, "axis", "_axis");
        var following = link is null ? null : Following(axis, link, Pose.Along(point, way));
        var isElement = link is not null && (link.IsEdge || link.Element.StartsWith("Axis", StringComparison.Ordinal));
        if (following is null && isElement)
            state.NoteFixed(item, link!, "we have no such axis");
        var footing = link is null || isElement ? Footing.None : Attachments.On(item, link);
        return Keep(following ?? axis.With(footing.Place(Pose.Along(point, way))));
    }

    /// <summary>
    /// Adds a sketch of edges that lie in a plane. They follow what they are taken from, if we have that.
    /// </summary>
    public Counterpart AddOutline(List<(ElementLink Link, StoredEdge Edge)> edges, Pose pose)
    {
        var toSketch = pose.Inverse;
        var link = edges.FirstOrDefault().Link ?? throw new InvalidInputException("its profile has no edge");
        var source = link.Target;
        if (edges.SelectMany(found => found.Edge.Points).Any(point => Math.Abs(toSketch.Apply(point).Z) > 1e-5))
            throw new InvalidInputException($"{source.Name} does not lie in a plane");
        AddBound(source);
        var isDrawing = !source.IsBinder && source.Shape is { SolidCount: 0 };
        var placement = isDrawing ? PlacementOfDrawing(source, pose) : FootingOfOutline(link, pose).Place(pose);
        var sketch = state.Start(source, "sketch", isDrawing || source.IsBinder ? "" : "_outline").With(placement);
        var figures = edges.Select(
            (found, i) =>
                new OutsideFigure(
                    SketchFigure.Projected($"g{i + 1}", found.Edge, toSketch),
                    isDrawing ? null : found.Link,
                    found.Edge
                )
        );
        var outline = new SketchImport(state, source, sketch, new OutsideSources(state, Find), pose).AddOutline(
            figures
        );
        Workshop.Keep();
        return outline;
    }

    // A sketch of another Body comes along if a binder shows it where it is, so that its dimensions still count.
    private void AddBound(DocumentObject binder)
    {
        foreach (
            var sketch in ImportState
                .SourcesOf(binder)
                .Where(source => binder.IsBinder && source.IsSketch && !state.Counterparts.ContainsKey(source))
        )
        {
            if (
                binder.Shape?.Vertices is { Count: > 0 } shown
                && sketch.Shape?.Vertices is { } own
                && shown.TrueForAll(point => own.Exists(other => other.DistanceTo(point) < 1e-6))
            )
                Find(sketch);
        }
    }

    private string Keep(FeatureFields datum)
    {
        Workshop.Add(datum);
        Workshop.Keep();
        return datum.Id;
    }

    // Of a flat object that is no sketch, such as Draft's, whose lettering grows in proportion to its size.
    private List<(string, object?)> PlacementOfDrawing(DocumentObject drawing, Pose pose)
    {
        var fields = pose.IsNear(drawing.Placement) ? Attachments.FieldsFor(drawing) : PlacementFields.Of(pose);
        if (drawing.Has("FontFile") && state.AmountOf(drawing, "Size") is { Formula: not null, Number: > 0 } size)
            fields.Add(
                ("matrix", new Amount[][] { [size / size.Number, 0, 0], [0, size / size.Number, 0], [0, 0, 1] })
            );
        state.NoteUnusedExpressions(drawing, drawing.Whole("MapMode") == 0 ? "AttachmentOffset" : "Placement");
        foreach (var source in drawing.Linked.Except(drawing.Support.Select(support => support.Target)).Take(1))
            state.NoteFixed(drawing, new ElementLink(source), "its outline is taken as it is");
        return fields;
    }

    private Footing FootingOfOutline(ElementLink link, Pose pose)
    {
        var sketch = ImportState.SourcesOf(link.Target).Find(source => source.IsSketch);
        if (sketch is null || state.Counterparts.GetValueOrDefault(sketch)?.Id is not { } id)
            return sketch is null ? Attachments.On(link.Target, link) : Footing.None;
        var plane = Workshop.PoseOf(id);
        return plane.Z.IsParallelTo(pose.Z) && Workshop.IsActive(id)
            ? new Footing([("on", $"{id}/plane")], plane)
            : Footing.None;
    }

    // An axis that follows an edge or a sketch's line, and lies on the z of a frame.
    private FeatureFields? Following(FeatureFields axis, ElementLink link, Pose frame) =>
        SourcesOfAxis(link)
            .Select(source => axis.With(source))
            .FirstOrDefault(candidate =>
                Workshop.Locate(candidate) is { } found
                && found.Z.IsParallelTo(frame.Z)
                && (found.Origin - frame.Origin).Cross(found.Z).Length < 1e-5
            );

    private List<(string, object?)> SourcesOfAxis(ElementLink link)
    {
        var edge = link.IsEdge ? ElementNames.ShapeOf(link).Edge(link.Element) : null;
        if (!link.Target.IsSketch)
        {
            return edge is null || new ElementNames(state).OfEdge(link, edge) is not [var (faces, _), ..] ? []
                : edge.IsLine ? [("edge", faces)]
                : [("face", faces[0]), ("face", faces[1])];
        }

        var id = Require(link.Target);
        var entity =
            edge is not null ? OutsideSources.EntityOf(state, state.Counterparts[link.Target], edge)
            : link.Element.StartsWith("Axis", StringComparison.Ordinal) ? LinkedGeometry.ConstructionLine(link).Id
            : null;
        return entity is null ? [] : [("line", $"{id}/{entity}")];
    }

    private Counterpart AddDatum(DocumentObject item)
    {
        var isOnEdge = item.IsDatumLine && item.Whole("MapMode") != 0 && item.Support is [{ IsEdge: true }];
        var following = isOnEdge ? Following(state.Start(item, "axis"), item.Support[0], item.Placement) : null;
        var placement = following is null ? Attachments.FieldsFor(item) : [];
        var datum = following ?? state.Start(item, item.IsDatumLine ? "axis" : "plane").With(placement);
        return new Counterpart([Keep(datum)], Workshop.Pose);
    }

    private Counterpart AddSketch(DocumentObject item)
    {
        item.Objects("ExternalGeometry").ForEach(AddBound);
        var placement = Attachments.FieldsFor(item);
        return new SketchImport(
            state,
            item,
            state.Start(item, "sketch").With(placement),
            new OutsideSources(state, Find),
            item.Placement
        ).Add();
    }
}
