namespace FeatureHistory.Features.Derivation;

/// <summary>What came of evaluating a feature.</summary>
/// <param name="Outcome">Its method is for the caller to set.</param>
/// <param name="Primitive">Of a derived feature, unless what it has, or its failure, still stands.</param>
/// <param name="IsNew">
/// Whether its kind's method has just made that primitive, or found a fault that it did not have.
/// </param>
internal readonly record struct Evaluated(Outcome? Outcome, Derived? Primitive = null, bool IsNew = false);

/// <summary>
/// Finds the outcome of the features that depend on others, for one draft. A derived feature first reads its inputs,
/// and is built only if their hash differs from the one that it has.
/// </summary>
internal sealed class Evaluation(Part part)
{
    private readonly FaceNames names = new(part.Design);
    private readonly Dictionary<int, Source> sources = [];
    private readonly Dictionary<int, string> faults = [];

    public FaceSurfaces Surfaces => field ??= new(part, Recall);

    /// <summary>How many times a derived feature has read its inputs.</summary>
    public int Derivations { get; private set; }

    /// <param name="hasPrimitive">Whether the primitive that it last made is still at hand.</param>
    public Evaluated Run(Feature feature, bool hasPrimitive)
    {
        sources.Remove(feature.Key);
        Surfaces.Forget(feature.Key);
        var face = feature.Definition.Optional(Placement.On);
        if (face is null && !feature.Definition.IsDerived)
            return default;
        var around = new Surroundings(part, feature, names, Surfaces, sources);
        var outcome = new Outcome();
        try
        {
            if (face is not null)
                outcome = new Outcome(Frame: Outcome.Write(FrameOf(feature, face.AsText, around)));
            if (feature.Definition is not { IsDerived: true, Kind: IDerivingKind kind })
                return new Evaluated(outcome);

            Derivations++;
            around.Map = Recipe.MapOf(part.Design, feature with { Outcome = outcome });
            var plan = kind.Read(part.Design.Resolve(feature), around);
            outcome = outcome with { Inputs = plan.Hash };
            var lacksNothing = feature.HasFailed || hasPrimitive || feature.Definition.Kind.IsDatum;
            if (feature.Outcome is { } old && old.Inputs == outcome.Inputs && lacksNothing)
                return new Evaluated(old with { Frame = outcome.Frame });

            var derived = plan.Build();
            var op = derived.Op is { } own ? Ops.NameOf(own) : null;
            outcome = outcome with
            {
                Faces = derived.Faces,
                Surfaces = FaceSurfaces.Write(derived.Surfaces),
                Op = op,
                Reach = derived.Reach,
                Warnings = derived.Warnings.Count > 0 ? derived.Warnings : null,
                Solution = derived.Solution,
                OwnFrame = derived.Frame is { } frame ? Outcome.Write(frame) : null,
            };
            return new Evaluated(outcome, derived, IsNew: true);
        }
        catch (Exception fault) when (fault is FeatureFailure or ShapeException)
        {
            var isNew = fault is not FeatureFailure { IsWaiting: true } && fault.Message != feature.Outcome?.Error;
            if (isNew)
                faults[feature.Key] = fault.Message;
            return new Evaluated(outcome with { Error = fault.Message }, IsNew: isNew && feature.Definition.IsDerived);
        }
    }

    /// <summary>Refuses a feature that has just failed, or has attributes for a face that it lacks.</summary>
    public void RequireSound(Feature member)
    {
        var feature = part.Design.SealAround(member.Key) ?? member;
        if (faults.TryGetValue(feature.Key, out var fault))
            throw new InvalidInputException($"feature '{feature.Id}': {fault}");
        if (feature.Definition.Optional(Attributes.OfFaces) is Value.Map given && part.Design.IsActive(feature.Key))
            RequireFaces(feature, given.Entries.Select(entry => entry.Name));
    }

    private AffineMap FrameOf(Feature feature, string face, Surroundings around)
    {
        var resolved = part.Design.Resolve(feature);
        var frame = around.Frame(face, resolved[Placement.Around].AsNumber);
        var inwards = frame.Inverse();
        if (resolved.Optional(Placement.Concentric)?.AsText is { } round)
        {
            var axis = around.AxisOf(round).Then(inwards);
            if (Math.Abs(axis[0, 2].ToDouble()) + Math.Abs(axis[1, 2].ToDouble()) > 1e-9)
                throw new FeatureFailure($"the axis of '{round}' is not square to '{face}'");
            return AffineMap.Translation(axis[0, 3], axis[1, 3], 0).Then(frame);
        }

        if (resolved.Optional(Placement.Anchor) is not { } anchor)
            return frame;
        var foot = around.MapAround(feature).Then(inwards).Apply(anchor.AsPoint());
        return AffineMap.Translation(foot.Coordinate(0), foot.Coordinate(1), 0).Then(frame);
    }

    // The first release stored no surfaces. Copies and sealed groups have the same names when they are made today.
    private ILookup<string, TrueSurface>? Recall(Feature feature)
    {
        if (feature.Definition is not { ReadsMaterial: false, Kind: IDerivingKind kind })
            return null;
        try
        {
            var around = new Surroundings(part, feature, names, Surfaces, sources);
            around.Map = Recipe.MapOf(part.Design, feature);
            var made = kind.Read(part.Design.Resolve(feature), around).Build();
            return made.Faces.Zip(made.Surfaces).ToLookup(face => face.First, face => face.Second);
        }
        catch (Exception fault) when (fault is FeatureFailure or ShapeException)
        {
            return null;
        }
    }

    private void RequireFaces(Feature feature, IEnumerable<string> patterns)
    {
        var faces = new Surroundings(part, feature, names, Surfaces, sources).NamesOfFaces(feature);
        if (patterns.FirstOrDefault(pattern => !faces.Exists(face => FaceNames.Matches(pattern, face))) is { } unknown)
        {
            throw new InvalidInputException(
                $"feature '{feature.Id}': faceAttributes names no face of it: '{unknown}'"
                    + Suggestion.For(unknown, faces)
            );
        }
    }
}
