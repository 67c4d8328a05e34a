namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Adds the features for one solid object, and holds the outcome against its stored shape. Where a document leaves open
/// which way something goes, there are several candidates, and the first that gives FreeCAD's shape is kept.
/// </summary>
internal sealed class Trials(ImportState state, FrozenShapes? frozen)
{
    // By how much our volume exceeds FreeCAD's after an object that has been warned of, and after all that work on it.
    private readonly Dictionary<DocumentObject, double> excesses = [];

    private Workshop Workshop => state.Workshop;

    /// <param name="before">The object whose shape it works on, if it does.</param>
    /// <param name="pose">Where its stored shape lies, if that is not in the open group's coordinates.</param>
    /// <param name="op">Of an object that stands by itself in the open group, and so is checked by itself.</param>
    public void Run(
        DocumentObject item,
        IEnumerable<FeatureFields[]> candidates,
        DocumentObject? before = null,
        Pose? pose = null,
        string? op = null
    )
    {
        var around = pose ?? Workshop.Pose;
        var check = CheckOf(item, around);

        // A shape from before the last edit must not choose among the candidates, or it would take that edit back.
        var tried = item.IsStale ? candidates.Take(1) : candidates;
        var (features, surface, fault) = Choose(item, tried, before, check, isAlone: op is not null);
        if (fault is not null && pose is null && !item.IsStale && Freeze(item, before, op, fault, check) is { } meshes)
        {
            features = meshes;
            surface = null;
        }
        else if (fault is not null)
        {
            if (features is not null)
                Array.ForEach(features, Workshop.Add);
            state.Warn(
                item,
                (features is null ? "is left out: " : "differs from FreeCAD's shape: ") + fault + item.StaleHint
            );
        }

        Workshop.Keep();
        surface ??= Workshop.Survey(op is null ? null : features?.LastOrDefault()?.Id);
        if (check is not null && (fault is not null || (before is not null && excesses.ContainsKey(before))))
            excesses[item] = surface.Volume - check.Volume;
        state.Counterparts[item] = new Counterpart([.. features?.Select(feature => feature.Id) ?? []], around)
        {
            Surface = surface,
        };
    }

    /// <summary>A suppressed feature has no shape of its own to check. It comes in cancelled.</summary>
    public void RunSuppressed(DocumentObject item, IEnumerable<FeatureFields[]> candidates)
    {
        var (features, _, fault) = Choose(item, candidates, null, null, isAlone: false);
        if (fault is not null)
            state.Warn(item, $"is suppressed, and left out: {fault}");
        List<string> ids = [.. features?.Select(feature => feature.Id) ?? []];
        Workshop.Cancel(ids);
        state.Counterparts[item] = new Counterpart(ids, Workshop.Pose) { Surface = Workshop.Survey() };
    }

    /// <summary>Checks an object that has become a group, which is the last member of the open one.</summary>
    /// <param name="isAlone">Whether its shape is that group's, and not the open one's.</param>
    /// <param name="isExplained">Whether something in it has been warned of, so that a difference is no news.</param>
    public void Confirm(DocumentObject item, string id, bool isAlone, bool isExplained)
    {
        var surface = Workshop.Survey(isAlone ? id : null);
        state.Counterparts[item] = new Counterpart([id], Workshop.Pose) { Surface = surface };
        if (surface.Facets.Count == 0 && Stored(item) is null)
            return;
        var check = CheckOf(item, Workshop.Pose);
        if (check?.DifferenceOf(surface) is not { } difference)
            return;
        excesses[item] = surface.Volume - check.Volume;
        if (!isExplained)
            state.Warn(item, $"differs from FreeCAD's shape: {difference}{item.StaleHint}");
    }

    public int CountDiffering() => excesses.Count + state.Counterparts.Values.Count(made => made.Ids.Count == 0);

    private static string LackOf(DocumentObject item) =>
        item.Type == "Mesh::Feature" ? "we read no mesh inside a document"
        : item.Type == "Part::Feature" ? "it is a shape with no history"
        : item.Type.EndsWith("Python", StringComparison.Ordinal) ? "a script makes it, and we run none"
        : "we have no such feature";

    private static StoredShape? Stored(DocumentObject item)
    {
        try
        {
            return item.Shape;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private ShapeCheck? CheckOf(DocumentObject item, Pose pose)
    {
        try
        {
            if (item.Shape is { } stored)
                return new ShapeCheck(stored, pose);
            if (item.Has("Shape"))
                state.Warn(item, "cannot be checked: the document stores no shape for it");
        }
        catch (InvalidInputException fault)
        {
            state.Warn(item, $"cannot be checked: {fault.Message}");
        }

        return null;
    }

    // With no fault, the features are left in the workshop. With one, they are the first that could be built, if any.
    private (FeatureFields[]? Features, BuiltSurface? Surface, string? Fault) Choose(
        DocumentObject item,
        IEnumerable<FeatureFields[]> candidates,
        DocumentObject? before,
        ShapeCheck? check,
        bool isAlone
    )
    {
        (FeatureFields[]? Features, BuiltSurface? Surface, string? Fault) best = default;
        try
        {
            foreach (var features in candidates)
            {
                var (surface, fault) = Try(features, before, check, isAlone);
                if (fault is null)
                    return (features, surface, null);
                Workshop.TakeBack();
                if (best.Fault is null || (best.Features is null && surface is not null))
                    best = (surface is null ? null : features, surface, fault);
            }
        }
        catch (InvalidInputException fault)
        {
            best.Fault ??= fault.Message;
        }

        return best with
        {
            Fault = best.Fault ?? LackOf(item),
        };
    }

    private (BuiltSurface? Surface, string? Fault) Try(
        FeatureFields[] features,
        DocumentObject? before,
        ShapeCheck? check,
        bool isAlone
    )
    {
        try
        {
            Array.ForEach(features, Workshop.Add);
        }
        catch (InvalidInputException fault)
        {
            return (null, fault.Message);
        }

        var surface = Workshop.Survey(isAlone ? features[^1].Id : null);
        var difference = check?.DifferenceOf(surface);
        if (difference is null || before is null || !excesses.TryGetValue(before, out var excess))
            return (surface, difference);

        // The shapes differed already, so only the change in volume can be compared.
        var growth = surface.Volume - check!.Volume - excess;
        return (
            surface,
            Math.Abs(growth) <= check.VolumeSlack ? null : $"{difference}, which may follow from an earlier difference"
        );
    }

    private FeatureFields[]? Freeze(
        DocumentObject item,
        DocumentObject? before,
        string? op,
        string cause,
        ShapeCheck? check
    )
    {
        try
        {
            if (Stored(item) is not { } after || frozen?.Of(item, after, before?.Shape, op) is not { } meshes)
                return null;
            Array.ForEach(meshes, Workshop.Add);
            var difference = op is null ? check?.DifferenceOf(Workshop.Survey()) : null;
            var rest = difference is null ? "" : $"; even so, {difference}";
            state.Warn(item, $"is frozen as FreeCAD's mesh, which follows no edit: {cause}{rest}");
            return meshes;
        }
        catch (InvalidInputException fault)
        {
            Workshop.TakeBack();
            state.Warn(item, $"cannot be frozen: {fault.Message}");
            return null;
        }
    }
}
