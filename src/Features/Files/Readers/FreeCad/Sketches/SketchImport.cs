namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Adds one sketch. Our solution of it must be the drawing that the document has. A link or a constraint that would move
/// it is left out, with a warning, so that the shape is right all the same.
/// </summary>
/// <param name="sketch">With its placement.</param>
internal sealed class SketchImport(ImportState state, DocumentObject item, FeatureFields sketch, OutsideSources sources)
{
    private readonly List<(SketchFigure Figure, FeatureFields Fields)> entities = [];

    // Each is one of FreeCAD's.
    private readonly List<FeatureFields[]> constraints = [];

    private Workshop Workshop => state.Workshop;

    public Counterpart Add()
    {
        var own = SketchGeometry.Of(item);
        var outside = new OutsideGeometry(state.Document, item).Read();
        constraints.AddRange(
            new SketchConstraints(state, item, own, outside.ConvertAll(entity => entity.Figure)).Read()
        );
        var named = constraints
            .SelectMany(some => some)
            .SelectMany(one => (string[])one["of"]!)
            .Select(name => name.TrimStart('-').Split('.')[0])
            .ToHashSet();
        entities.AddRange(own.Select(figure => (figure, figure.ToFields())));
        foreach (
            var entity in outside.Where(entity =>
                named.Contains(entity.Figure.Id) || entity.Figure is { IsConstruction: false, Kind: not "point" }
            )
        )
            AddOutside(entity);
        return Finish();
    }

    /// <summary>For an object that is no sketch. An entity with no link is just drawn.</summary>
    public Counterpart AddOutline(IEnumerable<OutsideFigure> edges)
    {
        foreach (var edge in edges)
        {
            if (Follow(edge) is not { } fault)
                continue;
            entities.Add((edge.Figure, edge.Figure.ToFields()));
            if (edge.Link is not null)
                state.NoteFixed(item, edge.Link, fault);
        }

        return Finish();
    }

    private Counterpart Finish()
    {
        if (Try(entities, constraints) is { } fault)
            AddWithout(Unsound(constraints), fault);
        return new Counterpart([sketch.Id], Workshop.Pose) { Figures = entities.ConvertAll(entity => entity.Figure) };
    }

    private static FeatureFields Constraint(string id, string kind, params string[] elements) =>
        new(id, kind) { ["of"] = elements };

    private void AddOutside(OutsideFigure outside)
    {
        var (figure, link, _) = outside;
        if (Follow(outside) is not { } fault || FollowSeam(outside))
            return;
        entities.Add((figure, figure.ToFields()));
        constraints.Add([Constraint($"{figure.Id}_fixed", "fixed", figure.Id)]);
        if (link is { Target.IsOfOrigin: false })
            state.NoteFixed(item, link, fault);
    }

    // Adds the entity, or else says why not.
    private string? Follow(OutsideFigure outside)
    {
        var figure = outside.Figure;
        string? first = null;
        foreach (var (source, isGuess) in sources.Of(outside))
        {
            var fields = figure
                .ToFields()
                .With([.. source, ("construction", figure.IsConstruction ? null : new Value.Flag(false))]);
            var fault = Try([(figure, fields)], []);
            Workshop.TakeBack();
            first ??= fault;
            if (fault is not null)
                continue;
            if (isGuess)
                state.Warn(
                    item,
                    $"follows {source[0].Item2} in place of {outside.Link}, which is no edge or corner of our shape"
                );
            entities.Add((figure, fields));
            return null;
        }

        return first ?? "we have no name for it";
    }

    // FreeCAD's circles have a vertex, and ours have none. It stays on the circle, in its direction from the centre.
    private bool FollowSeam(OutsideFigure outside)
    {
        if (outside is not { Link.IsVertex: true, Figure: { Id: var id, Centre: { } at } })
            return false;
        var shape = ElementNames.ShapeOf(outside.Link);
        var vertex = shape.Vertex(outside.Link.Element);
        if (
            shape.Edges.Find(edge => edge is { HasCurve: true, IsClosed: true } && edge.Start.DistanceTo(vertex) < 1e-6)
            is not { } ring
        )
            return false;
        var circle = SketchFigure.Projected($"{id}_circle", ring, item.Placement.Inverse) with
        {
            IsConstruction = true,
        };
        var spoke = at - circle.Centre ?? default;
        var direction =
            spoke.IsParallelTo(Xyz.UnitX) ? "horizontal"
            : spoke.IsParallelTo(Xyz.UnitY) ? "vertical"
            : null;
        if (
            circle.Kind != "circle"
            || direction is null
            || Follow(new OutsideFigure(circle, outside.Link, ring)) is not null
        )
            return false;
        entities.Add((outside.Figure, outside.Figure.ToFields()));
        constraints.Add([
            Constraint($"{id}_on", "on", id, circle.Id),
            Constraint($"{id}_way", direction, id, circle.PointName(3)),
        ]);
        return true;
    }

    private void AddWithout(List<FeatureFields[]> unsound, string fault)
    {
        if (unsound.Count > 0 && Try(entities, [.. constraints.Except(unsound)]) is null)
        {
            state.Warn(
                item,
                $"lacks the constraints {string.Join(", ", unsound.Select(some => $"'{some[^1].Id}'"))}: {fault}"
            );
            return;
        }

        Workshop.Add(sketch.With(("geometry", entities.Select(entity => entity.Figure.ToFields()))));
        state.Warn(item, $"comes in as it is drawn, without its constraints: {fault}");
    }

    // Those that the drawing does not meet, found by halving.
    private List<FeatureFields[]> Unsound(List<FeatureFields[]> some)
    {
        var fault = Try(entities, some);
        Workshop.TakeBack();
        return fault is null ? []
            : some.Count <= 1 ? some
            : [.. Unsound(some[..(some.Count / 2)]), .. Unsound(some[(some.Count / 2)..])];
    }

    // With no fault, the sketch is left in the workshop.
    private string? Try(List<(SketchFigure Figure, FeatureFields Fields)> geometry, List<FeatureFields[]> rules)
    {
        try
        {
            Workshop.Add(
                sketch.With(
                    ("geometry", geometry.Select(entity => entity.Fields)),
                    ("constraints", rules.Count == 0 ? null : rules.SelectMany(some => some))
                )
            );
        }
        catch (InvalidInputException fault)
        {
            return fault.Message;
        }

        var moved = Workshop.FindMoved(sketch.Id, geometry.ConvertAll(entity => entity.Figure));
        if (moved is not null)
            Workshop.TakeBack();
        return moved;
    }
}
