namespace FeatureHistory.Features.Derivation;

/// <summary>Finds the outcome of the features that depend on others, for one draft.</summary>
internal sealed class Evaluation(Part part)
{
    private readonly FaceNames names = new(part.Design);
    private readonly Dictionary<int, Source> sources = [];
    private readonly Dictionary<int, string> faults = [];

    /// <returns>The outcome, and the primitive of a derived feature unless what it has, or its failure, still stands.</returns>
    public (Outcome? Outcome, Derived? Primitive) Run(Feature feature)
    {
        sources.Remove(feature.Key);
        if (feature.Definition.Optional(Placement.On) is null && !feature.Definition.IsDerived)
            return default;
        var around = new Surroundings(part, feature, names, sources);
        var outcome = new Outcome();
        try
        {
            if (feature.Definition.Optional(Placement.On) is { } face)
                outcome = new Outcome(Frame: Outcome.Write(around.Frame(face.AsText)));
            if (feature.Definition is not { IsDerived: true, Kind: DerivedKind kind })
                return (outcome, null);
            around.Map = Recipe.MapOf(part.Design, feature with { Outcome = outcome });
            var plan = kind.Read(part.Design.Resolve(feature), around);
            outcome = outcome with { Inputs = plan.Hash };
            if (
                feature.Outcome is { } old
                && old.Inputs == outcome.Inputs
                && (feature.HasFailed || part.Model.Contains(feature.Key))
            )
                return (old with { Frame = outcome.Frame }, null);
            var derived = plan.Build();
            return (outcome with { Faces = derived.Faces, Op = derived.Op is { } op ? Ops.NameOf(op) : null }, derived);
        }
        catch (Exception fault) when (fault is FeatureFailure or ShapeException)
        {
            if (fault is not FeatureFailure { IsWaiting: true } && fault.Message != feature.Outcome?.Error)
                faults[feature.Key] = fault.Message;
            return (outcome with { Error = fault.Message }, null);
        }
    }

    /// <summary>Refuses a feature that has just failed, or has attributes for a face that it lacks.</summary>
    public void RequireSound(Feature feature)
    {
        if (part.Design.SealAround(feature.Key) is { } seal)
            feature = seal;
        if (faults.TryGetValue(feature.Key, out var fault))
            throw new InvalidInputException($"feature '{feature.Id}': {fault}");
        if (
            feature.Definition.Optional(Attributes.OfFaces) is not Value.Map given
            || !part.Design.IsActive(feature.Key)
        )
            return;
        var faces = new Surroundings(part, feature, names, sources).NamesOfFaces(feature);
        foreach (
            var (name, _) in given.Entries.Where(entry => !faces.Exists(face => FaceNames.Matches(entry.Name, face)))
        )
            throw new InvalidInputException(
                $"feature '{feature.Id}': faceAttributes names no face of it: '{name}'{Suggestion.For(name, faces)}"
            );
    }
}
