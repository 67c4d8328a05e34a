using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// A part to which an import adds one feature after another, at the end of the innermost open group. What was added
/// since the last <see cref="Keep"/> can be taken back.
/// </summary>
internal sealed class Workshop
{
    private readonly Part part = Part.Empty();
    private readonly Parameters parameters;
    private readonly Stack<Draft> drafts = [];
    private readonly Stack<(int Key, Pose Pose)> groups = new([(Expression.Root, Pose.Identity)]);

    /// <param name="parameters">They may grow meanwhile.</param>
    public Workshop(Parameters parameters)
    {
        this.parameters = parameters;
        Run(
            new DesignTree(new Value.Map([]), [])
                .WithDeviation(new Amount(ShapeCheck.Deviation).ToValue())
                .ParameterEdits()
        );
        Keep();
    }

    /// <summary>Where the open group lies.</summary>
    public Pose Pose => groups.Peek().Pose;

    public int Depth => groups.Count;

    private Design Design => part.Design;

    public bool Has(string id) => Design.Has(id);

    public DesignTree ToTree()
    {
        Run([]);
        return DesignTree.Of(Design);
    }

    /// <exception cref="InvalidInputException">It cannot be built, and is not added.</exception>
    public void Add(FeatureFields fields)
    {
        var tree = new FeatureTree(FeatureReader.ReadDefinition(fields.ToValue()), []);
        if (DefinitionRules.FaultsOfFields(tree.Definition) is [var fault, ..])
            throw new InvalidInputException(fault);
        try
        {
            Run(Additions.Of(Design, [tree], new Position(groups.Peek().Key, Expression.Root))[0].Edits);
            var key = Design.Named(fields.Id).Key;
            if (Design.ErrorOf(key) is { } error)
            {
                drafts.Pop().TakeBack();
                throw new InvalidInputException(error);
            }
        }
        catch (InvalidInputException complaint)
        {
            throw new InvalidInputException(complaint.Message.Replace($"feature '{fields.Id}': ", ""));
        }
    }

    public void Open(FeatureFields group)
    {
        Add(group);
        Keep();
        var feature = Design.Named(group.Id);
        groups.Push((feature.Key, Pose.Of(Recipe.MapOf(Design, feature))));
    }

    public void Close() => groups.Pop();

    public void Keep() => drafts.Clear();

    public void TakeBack()
    {
        while (drafts.TryPop(out var draft))
            draft.TakeBack();
    }

    public void Cancel(IEnumerable<string> ids)
    {
        Run([
            .. ids.Select(Design.Named)
                .Where(feature => !feature.IsCancelled)
                .Select(feature => new FeatureCancelled(feature.Key, feature.Id)),
        ]);
        Keep();
    }

    /// <summary>The ids of those in the open group.</summary>
    public List<string> Members => [.. Design.Expression.MembersOf(groups.Peek().Key).Select(key => Design[key].Id)];

    public bool IsActive(string id) => Design.Has(id) && Design.IsActive(Design.Named(id).Key);

    /// <summary>
    /// Where a feature with some placement would lie, in the open group's coordinates. Null if it would fail.
    /// </summary>
    public Pose? Locate(FeatureFields datum)
    {
        try
        {
            Add(datum);
        }
        catch (InvalidInputException)
        {
            return null;
        }

        var pose = PoseOf(datum.Id);
        drafts.Pop().TakeBack();
        return pose;
    }

    /// <summary>In the open group's coordinates.</summary>
    public Pose PoseOf(string id) => Pose.Of(Recipe.FrameOf(Design, Design.Named(id))).Then(Pose.Inverse);

    /// <summary>Of a feature's material or else the open group's, in the design's coordinates.</summary>
    public BuiltSurface Survey(string? id = null)
    {
        var names = new FaceNames(Design);
        var order = Comparer<int>.Create(Design.Expression.Compare);
        return new BuiltSurface(
            from face in part.Model.MaterialOf(id is null ? groups.Peek().Key : Design.Named(id).Key).FindFaces()
            let all = (Sequence<string>)
                [
                    .. face
                        .Origins.OrderBy(origin => origin.Primitive, order)
                        .Select(origin => $"{Design[origin.Primitive].Id}/{names.Of(origin)}"),
                ]
            from triangle in face.Triangles
            select new BuiltFacet(Xyz.Of(triangle.A), Xyz.Of(triangle.B), Xyz.Of(triangle.C), all)
        );
    }

    /// <summary>A clause that names an entity which a sketch's solution has elsewhere; null if there is none.</summary>
    public string? FindMoved(string id, List<SketchFigure> figures)
    {
        const double Noise = 1e-4;
        var feature = Design.Named(id);
        var solved = new SolvedSketch(new Sketch(Design.Resolve(feature)), feature.Outcome!.Solution!).Entities;
        foreach (var (figure, entity) in figures.Zip(solved))
        {
            var points = Enumerable
                .Range(0, entity.PointCount)
                .Select(entity.PointAt)
                .Select(point => new Xyz(point.X, point.Y))
                .ToList();
            var misses = figure
                .Points.Select(drawn => points.Min(drawn.At.DistanceTo))
                .Append(entity.IsRound ? Math.Abs(entity.Radius.ToDouble() - figure.Radius) : 0);
            if (misses.Max() > Noise)
                return $"we would move '{figure.Id}' by {misses.Max():G3}";
        }

        return null;
    }

    // If it fails, nothing has changed.
    private void Run(IEnumerable<Edit> edits)
    {
        var draft = new Draft(part);
        try
        {
            foreach (
                var (name, value) in parameters
                    .Given.Where(given => !Design.Parameters.Given.ContainsKey(given.Key))
                    .ToList()
            )
                draft.Apply(new ParameterSet(name, After: value));
            foreach (var edit in edits)
                draft.Apply(edit);
            draft.TakeOutOutdated();
            draft.MergeMissing();
        }
        catch (InvalidInputException)
        {
            draft.TakeBack();
            throw;
        }

        drafts.Push(draft);
    }
}
