using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Drafting;

/// <summary>
/// A revision in the making. Edits come first and note which features they reach; then a strategy takes the outdated
/// primitives out, and <see cref="MergeMissing"/> brings the model up to the design. If any step fails, the part is spoilt
/// until the draft is taken back.
/// </summary>
internal sealed class Draft(Part part)
{
    private readonly List<Edit> edits = [];
    private readonly List<Operator> operators = [];
    private readonly Refilling refilling = new(part.Design, part.Model);
    private readonly Evaluation evaluation = new(part);

    // The features that may have to be merged again, each with the recipe of what it last was, if it was anything.
    private readonly OrderedDictionary<int, Recipe?> reached = [];

    // Those and the features that depend on them. While they are worked through, they are in the design's order.
    private ISet<int> unsettled = new HashSet<int>();

    // An edit has failed halfway.
    private bool isTorn;

    public Part Part => part;

    public IReadOnlyList<Edit> Edits => edits;

    public IReadOnlyList<Operator> Operators => operators;

    public IEnumerable<FeatureEvaluated> Failures =>
        edits.OfType<FeatureEvaluated>().Where(edit => edit.After?.Error is { } error && error != edit.Before?.Error);

    private Design Design => part.Design;

    public void Apply(Edit edit)
    {
        if (edit is FeatureRemoved && Design[edit.Key].Outcome is { } outcome)
            Apply(new FeatureEvaluated(edit.Key, edit.Id, outcome));
        List<int> keys =
            edit is ParameterSet
                ?
                [
                    .. Design
                        .Parameters.WithDependants(edit.Id)
                        .SelectMany(Design.Dependencies.UsersOf)
                        .Distinct()
                        .Order(),
                ]
                : [edit.Key];
        keys.ForEach(Touch);
        Record(edit);
        keys.ForEach(Touch);
    }

    /// <summary>The primitives in the model that the design no longer has in that form.</summary>
    public List<int> FindOutdated()
    {
        CheckParameters();
        return [.. reached.Keys.Where(key => part.Model.Contains(key) && (!Belongs(key) || HasChanged(key)))];

        bool Belongs(int key) => Design.Has(key) && Design.IsActive(key) && Design.SealAround(key) is null;
    }

    public void Run(Operator step)
    {
        part.Model.Apply(step);
        operators.Add(step);
        refilling.NoteEverything();
    }

    /// <summary>Cancels those of some primitives that are in the model. Any that the design has will be merged again.</summary>
    public void TakeOut(IReadOnlyCollection<int> keys)
    {
        foreach (var key in keys.Where(Design.Has))
            Reach(Design[key]);
        operators.AddRange(refilling.Cancel([.. keys.Where(part.Model.Contains)]));
    }

    /// <summary>A feature refers only to earlier ones, so one pass from first to last settles all.</summary>
    public void MergeMissing(IReporter? reporter = null, CancellationToken cancellation = default)
    {
        CheckParameters();
        var queue = new SortedSet<int>(
            unsettled.Concat(refilling.Stale).Where(Design.Has),
            Comparer<int>.Create(Design.Expression.Compare)
        );
        unsettled = queue;
        var shapes = new ShapesAhead(Design, queue.Where(key => !part.Model.Contains(key)));
        for (var done = 0; queue.Count > 0; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            reporter?.Progress("Merging", done, done + queue.Count);
            var key = queue.Min;
            Settle(key, shapes);
            queue.Remove(key);
        }

        unsettled = new HashSet<int>();
    }

    /// <summary>
    /// Refuses a feature that was just added or reworked, if that made it fail for another reason than waiting for a
    /// feature that is out, or if it has attributes for a face that it lacks.
    /// </summary>
    public void RequireSound(int key) => evaluation.RequireSound(Design[key]);

    public void ReportFailures(IReporter reporter)
    {
        foreach (var edit in Failures)
            reporter.Warn($"feature '{edit.Id}' has failed: {edit.After!.Error}");
    }

    /// <summary>Inverts all that was done, which ends the draft. Returns whether that was possible.</summary>
    public bool TakeBack()
    {
        if (isTorn)
            return false;
        foreach (var step in Enumerable.Reverse(operators))
            part.Model.Apply(step.Inverse());
        foreach (var edit in Enumerable.Reverse(edits))
            edit.Inverse().ApplyTo(Design);
        return true;
    }

    private void Settle(int key, ShapesAhead shapes)
    {
        var feature = Design[key];
        var derived = default(Derived);
        if (Design.SealAround(key) is not null)
        {
            Withdraw(feature);
            return;
        }

        if (!feature.IsCancelled && Design.IsActive(Design.Expression.ParentOf(key)))
        {
            (var outcome, derived) = evaluation.Run(feature);
            if (outcome != feature.Outcome)
                Apply(new FeatureEvaluated(key, feature.Id, feature.Outcome, outcome));
        }

        var kind = feature.Definition.Kind;
        var isActive = Design.IsActive(key);
        var hasChanged = feature.Definition.IsDerived ? derived is not null : HasChanged(key);
        if (part.Model.Contains(key) && (hasChanged || !isActive))
            operators.AddRange(refilling.Cancel([key]));
        if (kind.IsFill && refilling.Stale.Contains(key))
        {
            operators.AddRange(refilling.Run(key, reached.Keys));
            WakeDependants(key);
        }
        else if (!isActive)
        {
            // A feature that is out is checked too if it changed, so that it is refused now rather than when it comes back.
            if (kind is ShapeKind && hasChanged)
                Recipe.Build(Design, Design[key]);
            else
                Design.Resolve(feature);
        }
        else if (
            !part.Model.Contains(key) && (kind is ShapeKind ? shapes.Take(Design[key]) : derived?.Shape) is { } shape
        )
        {
            operators.AddRange(part.Model.Merge(key, shape));
        }

        if (hasChanged)
            reached[key] = Recipe.Of(Design, Design[key]);
    }

    // A member of a sealed group keeps nothing of its own: the group has read it already.
    private void Withdraw(Feature feature)
    {
        if (feature.Outcome is not null)
            Record(new FeatureEvaluated(feature.Key, feature.Id, feature.Outcome));
        if (part.Model.Contains(feature.Key))
            operators.AddRange(refilling.Cancel([feature.Key]));
        if (feature.Definition.Kind is ShapeKind && !Design.IsActive(feature.Key) && HasChanged(feature.Key))
            Recipe.Build(Design, feature);
    }

    private void Record(Edit edit)
    {
        isTorn = true;
        edit.ApplyTo(Design);
        edits.Add(edit);
        isTorn = false;
    }

    private bool HasChanged(int key) => reached.TryGetValue(key, out var old) && Recipe.Of(Design, Design[key]) != old;

    private void CheckParameters()
    {
        if (edits.Exists(edit => edit is ParameterSet))
            Design.Parameters.Check();
    }

    // Called both before and after an edit, since the feature may move or change its id.
    private void Touch(int key)
    {
        if (!Design.Has(key))
        {
            reached.TryAdd(key, null);
            return;
        }

        foreach (var feature in Design.Within(key))
            Reach(feature);
        if (Design.SealAround(key) is { } seal)
            Reach(seal);
        refilling.Note(key);
        WakeDependants(key);
    }

    private void Reach(Feature feature)
    {
        if (!reached.ContainsKey(feature.Key))
            reached[feature.Key] = Recipe.Of(Design, feature);
        unsettled.Add(feature.Key);
    }

    private void WakeDependants(int key)
    {
        var dependencies = Design.Dependencies;
        unsettled.UnionWith(
            Design.Within(key).Concat(Design.Lineage(key)).SelectMany(feature => dependencies.ReferrersTo(feature.Id))
        );
        unsettled.UnionWith(dependencies.Readers.Where(reader => Design.Expression.Precedes(key, reader)));
    }
}
