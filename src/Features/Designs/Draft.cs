namespace FeatureHistory.Features.Designs;

/// <summary>
/// A revision in the making. Edits come first and note which features they reach; then a strategy takes the outdated
/// primitives out, and <see cref="MergeMissing"/> brings the model up to the design. If any step fails, the part is spoilt.
/// </summary>
internal sealed class Draft(Part part)
{
    private readonly List<Edit> edits = [];
    private readonly List<Operator> operators = [];
    private readonly Refilling refilling = new(part.Design, part.Model);

    // The features that may have to be merged again, each with its recipe from before the edits, if it had one.
    private readonly OrderedDictionary<int, Recipe?> reached = [];

    public Part Part => part;

    public IReadOnlyList<Edit> Edits => edits;

    public IReadOnlyList<Operator> Operators => operators;

    private Design Design => part.Design;

    public void Apply(Edit edit)
    {
        if (Design.Has(edit.Key)) Reach(Design.Within(edit.Key));
        else reached.TryAdd(edit.Key, null);
        refilling.Note(edit.Key);
        edit.ApplyTo(Design);
        refilling.Note(edit.Key);
        edits.Add(edit);
    }

    /// <summary>The primitives in the model that the design no longer has in that form.</summary>
    public List<int> FindOutdated() =>
    [
        .. reached.Keys.Where(key =>
            part.Model.Contains(key) && (!Design.Has(key) || !Design.IsActive(key) || Recipe.Of(Design, Design[key]) != reached[key])),
    ];

    public void Run(Operator step)
    {
        part.Model.Apply(step);
        operators.Add(step);
        refilling.NoteEverything();
    }

    /// <summary>Cancels those of some primitives that are in the model. Any that the design has will be merged again.</summary>
    public void TakeOut(IReadOnlyCollection<int> keys)
    {
        Reach(keys.Where(Design.Has).Select(key => Design[key]));
        operators.AddRange(refilling.Cancel([.. keys.Where(part.Model.Contains)]));
    }

    public void MergeMissing(IReporter? reporter = null, CancellationToken cancellation = default)
    {
        List<int> missing = [.. reached.Keys.Where(key => Design.Has(key) && !part.Model.Contains(key)).Order()];
        foreach (var (done, key) in missing.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            reporter?.Progress("Merging", done, missing.Count);
            if (Recipe.Of(Design, Design[key]) is not { } recipe) continue;

            // A cancelled feature that changed is built too, so that it is refused now rather than when it is restored.
            if (Design.IsActive(key)) operators.AddRange(part.Model.Merge(key, recipe.Build(Design[key])));
            else if (recipe != reached[key]) recipe.Build(Design[key]);
        }

        operators.AddRange(refilling.Run(reached.Keys));
    }

    private void Reach(IEnumerable<Feature> features)
    {
        foreach (var feature in features.Where(feature => !reached.ContainsKey(feature.Key)))
            reached[feature.Key] = Recipe.Of(Design, feature);
    }
}
