namespace FeatureHistory.Features.Inspection;

/// <summary>How another feature bears on one.</summary>
/// <param name="How">Some of: overlaps, touches, refers to it, is referred to, reads it.</param>
internal sealed record Interaction(Feature Other, IReadOnlyList<string> How)
{
    /// <summary>For a group, those of its members with features outside it.</summary>
    public static List<Interaction> AllOf(Part part, Feature feature)
    {
        var design = part.Design;
        var own = part.Design.Within(feature.Key).ToDictionary(member => member.Key);
        var contacts = own
            .Keys.SelectMany(key => part.Model.FindContacts(key))
            .GroupBy(contact => contact.Key, contact => contact.Value);
        var dependencies = design.Dependencies;
        var referrers = own.Values.SelectMany(member => dependencies.ReferrersTo(member.Id));
        var named = design.Features.Where(other => dependencies.ReferrersTo(other.Id).Any(own.ContainsKey));
        var readers = dependencies.Readers.Where(key => design.Expression.Precedes(feature.Key, key));
        List<(int Key, string How)> found =
        [
            .. contacts.Select(other => (other.Key, other.Contains(true) ? "overlaps" : "touches")),
            .. referrers.Select(key => (key, "refers to it")),
            .. named.Select(other => (other.Key, "is referred to")),
            .. readers.Select(key => (key, "reads it")),
        ];
        return
        [
            .. found
                .Where(other => design.Has(other.Key) && !own.ContainsKey(other.Key))
                .GroupBy(other => other.Key, other => other.How)
                .OrderBy(other => other.Key, Comparer<int>.Create(design.Expression.Compare))
                .Select(other => new Interaction(design[other.Key], [.. other.Distinct()])),
        ];
    }
}
