namespace FeatureHistory.Features.Designs;

/// <summary>A whole design as a file holds it, with no history.</summary>
internal sealed record DesignTree(Value.Map Parameters, IReadOnlyList<FeatureTree> Features)
{
    /// <summary>
    /// Whether a reader made up the ids, so that another version of the file may give them to other features.
    /// </summary>
    public bool HasMadeUpIds { get; init; }

    /// <param name="features">Their ids are words such as <c>cube</c>, which get numbers here.</param>
    public static DesignTree Unnamed(IEnumerable<FeatureTree> features)
    {
        var counts = new Dictionary<string, int>();
        return new DesignTree(new Value.Map([]), [.. features.Select(Number)]) { HasMadeUpIds = true };

        FeatureTree Number(FeatureTree tree)
        {
            var word = tree.Definition.Id;
            counts[word] = counts.GetValueOrDefault(word) + 1;
            return tree with
            {
                Definition = tree.Definition with { Id = word + counts[word] },
                Members = [.. tree.Members.Select(Number)],
            };
        }
    }

    public static DesignTree Of(Design design) =>
        new(new Value.Map([.. design.Parameters.Given.Select(given => (given.Key, given.Value))]), design.ToTrees());

    /// <summary>With another deviation, or with none for <see cref="Value.Null"/>.</summary>
    public DesignTree WithDeviation(Value deviation)
    {
        const string Key = Designs.Parameters.DeviationKey;
        var others = Parameters.Entries.Where(given => given.Name != Key);
        return this with { Parameters = new([.. deviation == Value.Null ? others : others.Prepend((Key, deviation))]) };
    }

    public IEnumerable<Edit> ParameterEdits() =>
        Parameters.Entries.Select(given => new ParameterSet(given.Name, After: given.Value));

    /// <summary>Its feature list, with keys from 1 on, depth first. Nothing is evaluated.</summary>
    public Design ToDesign()
    {
        var design = new Design();
        foreach (var edit in Edits())
            edit.ApplyTo(design);
        return design;
    }

    /// <summary>All the edits that make it in an empty design.</summary>
    public IEnumerable<Edit> Edits() =>
        ParameterEdits().Concat(Additions.Of(new Design(), Features, default).SelectMany(step => step.Edits));
}
