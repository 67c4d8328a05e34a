using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Drafting;

/// <summary>
/// A revision in the making: edits of the feature list, and the operators by which the model follows them. It has three
/// steps. <see cref="Apply"/> changes the list and notes which features that reaches. <see cref="TakeOut"/> removes the
/// primitives that are outdated. <see cref="MergeMissing"/> goes through the reached features from first to last, and
/// settles each: it evaluates the feature, and merges its primitive if the model lacks it. A feature refers only to
/// earlier ones, so one pass is enough. If any step fails, the part is spoilt until the draft is taken back.
/// </summary>
internal sealed class Draft(Part part)
{
    private readonly List<Edit> edits = [];
    private readonly List<Operator> operators = [];
    private readonly Agenda agenda = new(part.Design, part.Model);
    private readonly Refilling refilling = new(part.Design, part.Model);
    private readonly Evaluation evaluation = new(part);
    private readonly LoggedPrimitives logged = new();
    private readonly MethodChanges methodChanges = new();

    // An edit has failed halfway.
    private bool isTorn;

    public Part Part => part;

    public IReadOnlyList<Edit> Edits => edits;

    public IReadOnlyList<Operator> Operators => operators;

    public IEnumerable<FeatureEvaluated> Failures =>
        edits.OfType<FeatureEvaluated>().Where(edit => edit.After?.Error is { } error && error != edit.Before?.Error);

    /// <inheritdoc cref="Evaluation.Derivations"/>
    public int Derivations => evaluation.Derivations;

    private Design Design => part.Design;

    private Model Model => part.Model;

    // Fills learn what has changed from the primitives that are cancelled.
    private bool CanReplace => Design.Dependencies.Fills.Count == 0;

    public void Apply(Edit edit)
    {
        if (edit is FeatureReworked { ChangesOnlyAttributes: true } && Design.SealAround(edit.Key) is null)
        {
            Record(edit);
            Design.Resolve(Design[edit.Key]);
            return;
        }

        // The inverse of a removal adds a bare feature, so its outcome goes by an edit of its own.
        if (edit is FeatureRemoved)
            SetOutcome(edit.Key, null);
        var keys = edit is ParameterSet ? Design.UsersOf(edit.Id) : [edit.Key];
        keys.ForEach(NoteEdit);
        Record(edit);
        keys.ForEach(NoteEdit);
    }

    /// <inheritdoc cref="MethodChanges.NoteArrival"/>
    public void NoteArrival(int key, int method) => methodChanges.NoteArrival(key, method);

    /// <summary>
    /// Gives a feature that was just added the outcome and the primitive that it has in another part.
    /// </summary>
    public void Adopt(int key, Outcome? outcome, Shape? primitive)
    {
        SetOutcome(key, outcome);
        logged.Pin(key);
        if (primitive is not null)
            logged.Keep(key, primitive);
    }

    /// <summary>The primitives in the model that the design no longer has in that form.</summary>
    public List<int> FindOutdated()
    {
        CheckParameters();
        return [.. agenda.Reached.Where(key => Model.Contains(key) && (!Belongs(key) || agenda.HasChanged(key)))];
    }

    /// <summary>
    /// Call it before taking out more than the outdated primitives, so that all others come back as they are.
    /// </summary>
    public void KeepLoggedPrimitives(IEnumerable<int> outdated)
    {
        foreach (var key in Model.Primitives.Except(outdated))
            if (LoggedPrimitives.Includes(Design, Design[key]))
                logged.Keep(key, Model.ShapeOf(key));
    }

    /// <summary>Runs an operator from the log, or its inverse.</summary>
    public void Run(Operator step)
    {
        Model.Apply(step);
        operators.Add(step);
        refilling.NoteEverything();
    }

    /// <summary>
    /// Cancels those of some primitives that are in the model. Any that the design has will be merged again.
    /// </summary>
    public void TakeOut(IReadOnlyCollection<int> keys)
    {
        foreach (var key in keys.Where(Design.Has))
            agenda.Reach(Design[key]);
        operators.AddRange(refilling.Cancel([.. keys.Where(Model.Contains)]));
    }

    /// <summary>
    /// Cancels the outdated primitives. Just one that is to get another shape stays until then, since it may keep most
    /// of its cells. Several would be in each other's way.
    /// </summary>
    public void TakeOutOutdated()
    {
        var outdated = FindOutdated();
        var staysForNow = CanReplace && outdated is [var only] && Belongs(only) && !agenda.IsNew(only);
        if (outdated.Count > 0 && !staysForNow)
            TakeOut(outdated);
    }

    /// <summary>Brings the model up to the design.</summary>
    public void MergeMissing(IReporter? reporter = null, CancellationToken cancellation = default)
    {
        CheckParameters();
        var queue = agenda.OpenQueue(refilling.Stale);
        var shapes = new ShapesAhead(Design, queue.Where(key => !Model.Contains(key) && !logged.Has(key)));
        for (var done = 0; queue.Count > 0; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            reporter?.Progress("Merging", done, done + queue.Count);
            var key = queue.Min;
            Settle(key, shapes);
            queue.Remove(key);
        }

        agenda.CloseQueue();
    }

    /// <summary>
    /// Refuses a feature that was just added or reworked, if that made it fail for another reason than waiting for a
    /// feature that is out, or if it has attributes for a face that it lacks.
    /// </summary>
    public void RequireSound(int key) => evaluation.RequireSound(Design[key]);

    /// <summary>Warns of what the edits did without being asked to.</summary>
    public void Report(IReporter reporter)
    {
        methodChanges.Report(reporter);
        foreach (var edit in Failures)
            reporter.Warn($"feature '{edit.Id}' has failed: {edit.After!.Error}");
        foreach (var edit in edits.OfType<FeatureEvaluated>())
        foreach (var warning in (edit.After?.Warnings ?? []).Except(edit.Before?.Warnings ?? []))
            reporter.Warn($"feature '{edit.Id}': {warning}");
    }

    /// <summary>Inverts all that was done, which ends the draft. Returns whether that was possible.</summary>
    public bool TakeBack()
    {
        if (isTorn)
            return false;
        foreach (var step in Enumerable.Reverse(operators))
            Model.Apply(step.Inverse());
        foreach (var edit in Enumerable.Reverse(edits))
            edit.Inverse().ApplyTo(Design);
        return true;
    }

    private bool Belongs(int key) => Design.Has(key) && Design.IsActive(key) && Design.SealAround(key) is null;

    private void Settle(int key, ShapesAhead shapes)
    {
        var isOnlyDisplaced = logged.Has(key) && !agenda.IsWoken(key);
        if (logged.IsPinned(key) || isOnlyDisplaced)
        {
            Merge(key, logged.Take(key));
            return;
        }

        if (Design.SealAround(key) is not null)
        {
            Withdraw(key);
            return;
        }

        var derived = Evaluate(key);
        var definition = Design[key].Definition;
        var isActive = Design.IsActive(key);
        var hasChanged = definition.IsDerived ? derived is not null : agenda.HasChanged(key);
        if (!isActive || (hasChanged && !CanReplace))
            Cancel(key);

        if (definition.Kind.IsFill && refilling.Stale.Contains(key))
            Refill(key);
        else if (!isActive)
            CheckWhileOut(key, hasChanged);
        else if (!hasChanged && logged.Has(key))
            Merge(key, logged.Take(key));
        else if (hasChanged || !Model.Contains(key))
            Merge(key, definition.PlainKind is not null ? Build(key, shapes) : derived?.Shape);

        if (hasChanged)
            agenda.NoteRemade(key);
    }

    // Returns the primitive of a derived feature, if it has a new one.
    private Derived? Evaluate(int key)
    {
        var feature = Design[key];
        var isAwake = !feature.IsCancelled && Design.IsActive(Design.Expression.ParentOf(key));
        var found = isAwake
            ? evaluation.Run(feature, hasPrimitive: Model.Contains(key) || logged.Has(key))
            : new Evaluated(feature.Outcome);
        var isAsEver = feature.Definition.Kind.MethodsDifferOnlyInReading && found.Outcome?.Reach is null;
        if (found.IsNew && !isAsEver)
            NoteMaking(feature);
        var method = found.IsNew ? feature.Definition.Kind.Method : MethodOf(feature);
        SetOutcome(key, Outcome.WithMethod(found.Outcome, method));
        return found.Primitive;
    }

    private Shape Build(int key, ShapesAhead shapes)
    {
        var feature = Design[key];
        NoteMaking(feature);
        SetOutcome(key, Outcome.WithMethod(feature.Outcome, feature.Definition.Kind.Method));
        return shapes.Take(Design[key]);
    }

    // A sealed group makes all its members anew, so they have today's methods from then on.
    private void NoteMaking(Feature feature)
    {
        foreach (var maker in Design.MakersOf(feature).ToList())
        {
            methodChanges.NoteMaking(maker, agenda.IsNew(maker.Key));
            if (maker.Key != feature.Key && maker.HasOtherMethod)
                KeepOnlyMethod(maker, maker.Definition.Kind.Method);
        }
    }

    // No other method has made a new feature, even if it is out of the model and today's has not either.
    private int MethodOf(Feature feature) =>
        agenda.IsNew(feature.Key) ? feature.Definition.Kind.Method : feature.Method;

    // A member of a sealed group has no primitive and no findings of its own: the group has read it already.
    private void Withdraw(int key)
    {
        KeepOnlyMethod(Design[key], MethodOf(Design[key]));
        Cancel(key);
        if (Design[key].Definition.PlainKind is not null && !Design.IsActive(key) && agenda.HasChanged(key))
            Recipe.Build(Design, Design[key]);
    }

    // Nothing outside a sealed group reads its members, so this wakes nothing.
    private void KeepOnlyMethod(Feature member, int method)
    {
        var outcome = Outcome.WithMethod(null, method);
        if (outcome != member.Outcome)
            Record(new FeatureEvaluated(member.Key, member.Id, member.Outcome, outcome));
    }

    // What is wrong with a feature that is out is refused now, rather than when it comes back.
    private void CheckWhileOut(int key, bool hasChanged)
    {
        if (hasChanged && Design[key].Definition.PlainKind is not null)
            Recipe.Build(Design, Design[key]);
        else
            Design.Resolve(Design[key]);
    }

    private void Merge(int key, Shape? primitive)
    {
        if (primitive is null || !Design.IsActive(key))
        {
            Cancel(key);
            return;
        }

        operators.AddRange(Model.Contains(key) ? Model.Replace(key, primitive) : Model.Merge(key, primitive));
        if (agenda.IsWoken(key))
            agenda.WakeReadersAt(key);
    }

    private void Cancel(int key)
    {
        if (Model.Contains(key))
            operators.AddRange(refilling.Cancel([key]));
    }

    private void Refill(int key)
    {
        operators.AddRange(refilling.Run(key, agenda.Reached));
        agenda.WakeDependants(key);
    }

    private void SetOutcome(int key, Outcome? outcome)
    {
        var feature = Design[key];
        if (outcome != feature.Outcome)
            Apply(new FeatureEvaluated(key, feature.Id, feature.Outcome, outcome));
    }

    private void Record(Edit edit)
    {
        isTorn = true;
        edit.ApplyTo(Design);
        edits.Add(edit);
        isTorn = false;
    }

    private void NoteEdit(int key)
    {
        agenda.NoteEdit(key);
        refilling.Note(key);
    }

    private void CheckParameters()
    {
        if (edits.Exists(edit => edit is ParameterSet))
            Design.Parameters.Check();
    }
}
