namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>What an object has become.</summary>
/// <param name="Ids">Of its features; none if it is left out.</param>
/// <param name="Around">Where the group lies that holds them.</param>
internal sealed record Counterpart(List<string> Ids, Pose Around)
{
    /// <summary>The id that others refer to.</summary>
    public string Id => Ids is [.., var last] ? last : throw new InvalidInputException("it needs what is left out");

    /// <summary>Of a solid: our material as it was when the object had been added.</summary>
    public BuiltSurface? Surface { get; init; }

    /// <summary>Of a sketch.</summary>
    public List<SketchFigure> Figures { get; init; } = [];
}

/// <summary>An import of a document while it runs.</summary>
/// <param name="scope">The objects that are to come in.</param>
internal sealed class ImportState(FreeCadDocument document, HashSet<DocumentObject> scope, IReporter reporter)
{
    private readonly HashSet<string> said = [];

    public FreeCadDocument Document => document;

    public DocumentParameters Parameters { get; } = new(document);

    public Workshop Workshop => field ??= new Workshop(Parameters.Parameters);

    public Dictionary<DocumentObject, Counterpart> Counterparts { get; } = [];

    /// <summary>A feature for an object, with its name as the id if that is free, and its label as the note.</summary>
    public FeatureFields Start(DocumentObject item, string kind, string suffix = "")
    {
        var id = item.Name + suffix;
        for (var count = 2; Workshop.Has(id) || (id != item.Name && document.Find(id) is not null); count++)
            id = $"{item.Name}{suffix}_{count}";
        var label = string.Concat(item.Label.Where(letter => !char.IsControl(letter)));
        var attributes = Attributes.FieldsFor(null, label == item.Name ? null : label).Select(given => given.Item2);
        return new FeatureFields(id, kind) { ["attributes"] = attributes.FirstOrDefault() };
    }

    public Amount AmountOf(DocumentObject item, string path) => AmountOf(new Variable(item, path));

    public Amount AmountOf(Variable variable) => Parameters.AmountOf(variable, Warn);

    public Amount[] AmountsOf(DocumentObject item, string vector) =>
        [.. "xyz".Select(axis => AmountOf(item, $"{vector}.{axis}"))];

    public void Warn(DocumentObject item, string clause) => Warn($"{item} {clause}");

    /// <summary>
    /// Says that a link has become a fixed place. That is no loss if it leads to what depends on nothing imported.
    /// </summary>
    public void NoteFixed(DocumentObject item, ElementLink link, string why)
    {
        if (SourcesOf(link.Target).Find(MayChange) is not { } source)
            return;
        var name = link.Target == item ? source.Name : $"{link}";
        Warn(item, $"is in its place, but will not follow {name}: {why}{link.Target.StaleHint}");
    }

    public void NoteUnusedExpressions(DocumentObject item, params string[] harmless)
    {
        foreach (var path in Parameters.Unused(item).Where(path => !harmless.Contains(path.Split('.')[0])))
            Warn(item, $"keeps the value of {new Value.Text(path).Quote()}, where we cannot follow an expression");
    }

    /// <summary>The object itself or, for a binder, all that it takes its shape from.</summary>
    public static List<DocumentObject> SourcesOf(DocumentObject item)
    {
        List<DocumentObject> all = [item];
        for (var i = 0; i < all.Count; i++)
            if (all[i].IsBinder)
                all.AddRange([.. all[i].Support.Select(link => link.Target).Except(all)]);
        return all.FindAll(source => !source.IsBinder);
    }

    private bool MayChange(DocumentObject source)
    {
        var seen = new HashSet<DocumentObject>();
        var pending = new Stack<DocumentObject>([source]);
        DocumentObject? item;
        while (pending.TryPop(out item) && !scope.Contains(item))
        {
            if (!seen.Add(item))
                continue;
            foreach (var needed in item.Linked.Concat(Parameters.ReadBy(item)))
                pending.Push(needed);
        }

        return item is not null;
    }

    private void Warn(string message)
    {
        if (said.Add(message))
            reporter.Warn(message);
    }
}
