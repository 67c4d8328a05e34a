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
        Workshop.Add(sketch);
        Workshop.Keep();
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
            edge is not null ? OutsideGeometry.EntityOf(state, state.Counterparts[link.Target], link, edge)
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
        var own = SketchGeometry.Of(item);
        var outside = new OutsideGeometry(state, item, Find).Read();
        var constraints = new SketchConstraints(state, item, own, outside.ConvertAll(entity => entity.Figure)).Read();
        var sketch = state.Start(item, "sketch").With(placement);
        var named = constraints
            .SelectMany(some => some)
            .SelectMany(one => (string[])one["of"]!)
            .Select(name => name.TrimStart('-').Split('.')[0])
            .ToHashSet();
        outside.RemoveAll(entity => entity.Figure.IsConstruction && !named.Contains(entity.Figure.Id));

        // Each outside entity is tried by itself, so that one which we cannot follow costs no other.
        for (var i = 0; i < outside.Count; i++)
        {
            var (figure, link, source) = outside[i];
            var fault = source is null ? "we have no name for it" : FaultOf(sketch, [outside[i]]);
            if (fault is null)
                continue;
            outside[i] = (figure, link, null);
            constraints.Add([new FeatureFields($"{figure.Id}_fixed", "fixed") { ["of"] = new[] { figure.Id } }]);
            if (link is not null && !link.Target.IsOfOrigin)
                state.NoteFixed(item, link, fault);
        }

        List<SketchFigure> figures = [.. own, .. outside.Select(entity => entity.Figure)];
        var drawn = sketch.With(("geometry", own.Select(figure => figure.ToFields()).Concat(outside.Select(FieldsOf))));
        if (
            SolutionFault(
                drawn.With(("constraints", constraints.Count == 0 ? null : constraints.SelectMany(some => some))),
                figures
            ) is
            { } complaint
        )
        {
            Workshop.Add(sketch.With(("geometry", figures.Select(figure => figure.ToFields()))));
            state.Warn(item, $"comes in as it is drawn, without its constraints: {complaint}");
        }

        return new Counterpart([sketch.Id], Workshop.Pose) { Figures = figures };
    }

    private static FeatureFields FieldsOf((SketchFigure Figure, ElementLink? Link, (string, object?)? Source) entity) =>
        entity.Source is { } source
            ? entity
                .Figure.ToFields()
                .With(source, ("construction", entity.Figure.IsConstruction ? null : new Value.Flag(false)))
            : entity.Figure.ToFields();

    private string? FaultOf(
        FeatureFields sketch,
        List<(SketchFigure Figure, ElementLink? Link, (string, object?)? Source)> outside
    )
    {
        var fault = SolutionFault(
            sketch.With(("geometry", outside.Select(FieldsOf))),
            outside.ConvertAll(entity => entity.Figure)
        );
        Workshop.TakeBack();
        return fault;
    }

    // The sketch is added if it solves to what the document has.
    private string? SolutionFault(FeatureFields sketch, List<SketchFigure> figures)
    {
        try
        {
            Workshop.Add(sketch);
        }
        catch (InvalidInputException fault)
        {
            return fault.Message;
        }

        var moved = Workshop.FindMoved(sketch.Id, figures);
        if (moved is not null)
            Workshop.TakeBack();
        return moved;
    }
}
