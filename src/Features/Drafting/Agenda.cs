namespace FeatureHistory.Features.Drafting;

/// <summary>
/// The features that a draft has to settle, and what each was before the draft reached it. An edit reaches its feature,
/// the members of that and the sealed group around it, and wakes those that refer to it, and the later ones that
/// read the material where it was or comes to be.
/// </summary>
internal sealed class Agenda(Design design, Model model)
{
    // Each with the recipe that it had, or null if it was not in the design.
    private readonly OrderedDictionary<int, Recipe?> reached = [];
    private readonly HashSet<int> woken = [];

    // While they are worked through, they are in the design's order.
    private ISet<int> unsettled = new HashSet<int>();

    /// <summary>The features whose primitives may have to be merged again.</summary>
    public IEnumerable<int> Reached => reached.Keys;

    /// <summary>
    /// Whether an edit bears on a feature, as opposed to a strategy that only takes it out for a while.
    /// </summary>
    public bool IsWoken(int key) => woken.Contains(key);

    /// <summary>Whether the draft has added a feature, or given it another kind.</summary>
    public bool IsNew(int key) => reached.TryGetValue(key, out var old) && old?.Kind != design[key].Definition.Kind;

    public bool HasChanged(int key) => reached.TryGetValue(key, out var old) && Recipe.Of(design, design[key]) != old;

    /// <summary>Call it both before and after an edit, since the feature may move or change its id.</summary>
    public void NoteEdit(int key)
    {
        if (!design.Has(key))
        {
            reached.TryAdd(key, null);
            return;
        }

        var seal = design.SealAround(key);
        foreach (var feature in seal is null ? design.Within(key) : design.Within(key).Append(seal))
        {
            Reach(feature);
            woken.Add(feature.Key);
        }

        WakeDependants(key);
    }

    public void Reach(Feature feature)
    {
        if (!reached.ContainsKey(feature.Key))
            reached[feature.Key] = Recipe.Of(design, feature);
        unsettled.Add(feature.Key);
    }

    public void WakeDependants(int key)
    {
        var named = design.Within(key).Concat(design.Lineage(key));
        var referrers = named.SelectMany(feature => design.Dependencies.ReferrersTo(feature.Id));
        foreach (var referrer in referrers)
            Wake(referrer);
        WakeReadersAt(key);
    }

    /// <summary>Call it while the model has a feature's old primitives, and again when it has a new one.</summary>
    public void WakeReadersAt(int key)
    {
        var asleep = design.Dependencies.Readers.Where(reader =>
            !woken.Contains(reader) || !unsettled.Contains(reader)
        );
        var readers = asleep.Where(reader => MayRead(reader, key)).ToList();
        if (readers.Count == 0)
            return;
        var actsAfar = design
            .Within(key)
            .Any(member => member.Op is BooleanOp.Intersect or BooleanOp.Touch || member.Definition.Kind.IsFill);
        var place = new Lazy<Vicinity>(() => model.VicinityOf(design.Within(key).Select(member => member.Key)));
        foreach (var reader in readers.Where(reader => actsAfar || design[reader].Outcome?.Reaches(place) != false))
            Wake(reader);
    }

    /// <summary>The feature's primitive now follows its present recipe.</summary>
    public void NoteRemade(int key) => reached[key] = Recipe.Of(design, design[key]);

    /// <summary>
    /// All that are unsettled, and some more, in the design's order. What is woken from now on joins them.
    /// </summary>
    public SortedSet<int> OpenQueue(IEnumerable<int> more)
    {
        var order = Comparer<int>.Create(design.Expression.Compare);
        var queue = new SortedSet<int>(unsettled.Concat(more).Where(design.Has), order);
        unsettled = queue;
        return queue;
    }

    public void CloseQueue() => unsettled = new HashSet<int>();

    // One that follows the edges of faces may find them in any earlier group.
    private bool MayRead(int reader, int key) =>
        design[reader].Definition.Kind.ReadsMaterial
            ? design.Expression.Precedes(key, reader)
            : design.Expression.Compare(key, reader) < 0;

    private void Wake(int key)
    {
        unsettled.Add(key);
        woken.Add(key);
    }
}
