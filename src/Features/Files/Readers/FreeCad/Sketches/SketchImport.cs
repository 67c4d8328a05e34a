namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Adds one sketch. Our solution of it must be the drawing that the document has. A link or a constraint that would
/// move it is left out, with a warning, so that the shape is right all the same.
/// </summary>
/// <param name="sketch">With its placement.</param>
/// <param name="pose">Where that puts it.</param>
internal sealed class SketchImport(
    ImportState state,
    DocumentObject item,
    FeatureFields sketch,
    OutsideSources sources,
    Pose pose
)
{
    private readonly List<(SketchFigure Figure, FeatureFields Fields)> entities = [];

    private readonly Pose toSketch = pose.Inverse;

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
            if (edge.Link is null)
                entities.Add((edge.Figure, edge.Figure.ToFields()));
            else
                AddOutside(edge);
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
        if (Follow(figure, sources.Of(outside)) is not { } fault || FollowSeam(outside) || FollowEnds(outside))
            return;
        if (Follow(figure, sources.Guesses(outside)) is null)
        {
            state.Warn(
                item,
                $"follows {entities[^1].Fields["copy"]} in place of {link}, which is no edge or corner of our shape"
            );
            return;
        }

        entities.Add((figure, figure.ToFields()));
        constraints.Add([Constraint($"{figure.Id}_fixed", "fixed", figure.Id)]);
        if (link is { Target.IsOfOrigin: false })
            state.NoteFixed(item, link, fault);
    }

    // Adds the entity with the first source that gives it, or else says why not.
    private string? Follow(SketchFigure figure, IEnumerable<(string, object?)[]> candidates)
    {
        string? first = null;
        foreach (var source in candidates)
        {
            var fields = figure
                .ToFields()
                .With([.. source, ("construction", figure.IsConstruction ? null : new Value.Flag(false))]);
            var fault = Try([(figure, fields)], []);
            Workshop.TakeBack();
            first ??= fault;
            if (fault is not null)
                continue;
            entities.Add((figure, fields));
            return null;
        }

        return first ?? "we have no name for it";
    }

    // FreeCAD joins faces that lie in one plane, so its edge may be several of ours. The line then hangs on its ends.
    private bool FollowEnds(OutsideFigure outside)
    {
        if (outside is not { Figure.Kind: "line", Edge: { IsLine: true } edge })
            return false;
        var count = entities.Count;
        var joints = new List<FeatureFields>();
        foreach (var (name, at) in outside.Figure.Points)
        {
            var end = SketchFigure.Point(name.Replace('.', '_'), at) with { IsConstruction = true };
            var corner = new[] { edge.Start, edge.End }.MinBy(point => toSketch.Apply(point).Flat.DistanceTo(at));
            if (Follow(end, sources.Of(new OutsideFigure(end, outside.Link) { Corner = corner })) is not null)
            {
                entities.RemoveRange(count, entities.Count - count);
                return false;
            }

            joints.Add(Constraint($"{end.Id}_joint", "coincident", name, end.Id));
        }

        entities.Add((outside.Figure, outside.Figure.ToFields()));
        constraints.Add([.. joints]);
        return true;
    }

    // FreeCAD's circles have a vertex, and ours have none. It stays on the circle, in its direction from the centre.
    private bool FollowSeam(OutsideFigure outside)
    {
        if (outside is not { Link: not null, Corner: { } vertex, Figure: { Id: var id, Centre: { } at } })
            return false;
        var shape = ElementNames.ShapeOf(outside.Link);
        if (
            shape.Edges.Find(edge => edge is { HasCurve: true, IsClosed: true } && edge.Start.DistanceTo(vertex) < 1e-6)
            is not { } ring
        )
            return false;
        var circle = SketchFigure.Projected($"{id}_circle", ring, toSketch) with { IsConstruction = true };
        var spoke = at - circle.Centre ?? default;
        var direction =
            spoke.IsParallelTo(Xyz.UnitX) ? "horizontal"
            : spoke.IsParallelTo(Xyz.UnitY) ? "vertical"
            : null;
        if (
            circle.Kind != "circle"
            || direction is null
            || Follow(circle, sources.Of(new OutsideFigure(circle, outside.Link, ring))) is not null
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
