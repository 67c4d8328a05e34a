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
            && Workshop.IsActive(known.Ids[^1])
        )
            return known.Ids[^1];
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
            state.Counterparts[item] = counterpart;
            return counterpart.Ids[^1];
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
        var source = link is null ? null : SourceOfAxis(link);
        var axis = state.Start(item, "axis", "_axis");
        var found = source is null ? null : Workshop.Locate(axis.With(source.Value));
        var follows =
            found is not null && found.Z.IsParallelTo(way) && (found.Origin - point).Cross(found.Z).Length < 1e-5;
        var isElement = link is not null && (link.IsEdge || link.Element.StartsWith("Axis", StringComparison.Ordinal));
        if (!follows && isElement)
            state.NoteFixed(item, link!, "we have no such axis");
        var footing = link is null || isElement ? Footing.None : Attachments.On(item, link);
        Workshop.Add(follows ? axis.With(source!.Value) : axis.With(footing.Place(Pose.Along(point, way))));
        Workshop.Keep();
        return axis.Id;
    }

    /// <summary>Adds a sketch with no constraints, of edges that lie in a plane.</summary>
    public Counterpart AddOutline(DocumentObject source, List<StoredEdge> edges, Pose pose)
    {
        var toSketch = pose.Inverse;
        var curves = edges.FindAll(edge => edge.HasCurve);
        if (curves.SelectMany(edge => edge.Points).Any(point => Math.Abs(toSketch.Apply(point).Z) > 1e-5))
            throw new InvalidInputException($"{source.Name} does not lie in a plane");
        List<SketchFigure> figures =
        [
            .. curves.Select((edge, i) => SketchFigure.Projected($"g{i + 1}", edge, toSketch)),
        ];
        var isFlatObject = source.Shape is { SolidCount: 0 };
        var placement =
            isFlatObject && !source.IsBinder && pose.IsNear(source.Placement)
                ? Attachments.FieldsFor(source)
                : PlacementFields.Of(pose);
        var sketch = state
            .Start(source, "sketch", isFlatObject ? "" : "_outline")
            .With([.. placement, ("geometry", figures.Select(figure => figure.ToFields()))]);

        // Draft's lettering grows in proportion to its size.
        if (source.Has("FontFile") && state.AmountOf(source, "Size") is { Formula: not null, Number: > 0 } size && sketch["matrix"] is null)
            sketch["matrix"] = new Amount[][] { [size / size.Number, 0, 0], [0, size / size.Number, 0], [0, 0, 1] };
        Workshop.Add(sketch);
        Workshop.Keep();
        if (isFlatObject)
            state.NoteUnusedExpressions(source, source.Whole("MapMode") == 0 ? "AttachmentOffset" : "Placement");
        return new Counterpart([sketch.Id], Workshop.Pose) { Figures = figures };
    }

    private (string, object?)? SourceOfAxis(ElementLink link)
    {
        var edge = link.IsEdge ? ElementNames.ShapeOf(link).Edge(link.Element) : null;
        if (!link.Target.IsSketch)
            return edge is not null && new ElementNames(state).OfEdge(link, edge) is [var piece, ..]
                ? ("edge", piece.Faces)
                : null;
        var id = Require(link.Target);
        var entity =
            edge is not null ? OutsideSources.EntityOf(state, state.Counterparts[link.Target], link, edge)
            : link.Element.StartsWith("Axis", StringComparison.Ordinal) ? LinkedGeometry.ConstructionLine(link).Id
            : null;
        return entity is null ? null : ("line", $"{id}/{entity}");
    }

    private Counterpart AddDatum(DocumentObject item)
    {
        var placement = Attachments.FieldsFor(item);
        var datum = state.Start(item, item.IsDatumLine ? "axis" : "plane").With(placement);
        Workshop.Add(datum);
        return new Counterpart([datum.Id], Workshop.Pose);
    }

    private Counterpart AddSketch(DocumentObject item)
    {
        var placement = Attachments.FieldsFor(item);
        return new SketchImport(state, item, state.Start(item, "sketch").With(placement), new OutsideSources(state, Find)).Add();
    }
}
