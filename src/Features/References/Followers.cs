using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.History;

namespace FeatureHistory.Features.References;

/// <summary>
/// The edits by which references follow their faces, once the edits of a draft have given those other numbers. A
/// reference that those edits left alone was written for the design as it was before them. One that they wrote was
/// written for the design that their author had in mind.
/// </summary>
internal sealed class Followers
{
    private readonly Design design;
    private readonly IReadOnlyList<Edit> edits;

    // By key: those that the edits changed, as they were. Null for one that they added.
    private readonly Dictionary<int, Definition?> former = [];
    private readonly Lazy<Parameters> formerParameters;

    private Followers(Draft draft)
    {
        design = draft.Part.Design;
        edits = [.. draft.Edits];
        formerParameters = new(FormerParameters);
        foreach (var edit in edits.Where(edit => edit is FeatureAdded or FeatureReworked && design.Has(edit.Key)))
            former.TryAdd(edit.Key, (edit as FeatureReworked)?.Before);
    }

    /// <summary>Adds them to a draft whose edits were made for the design as it was after some revision.</summary>
    public static async Task AddAsync(Draft draft, IHistory history, int meant, CancellationToken cancellation)
    {
        var followers = new Followers(draft);
        var since = history.Notes.Skip(meant + 1).SelectMany(note => note.Touches);
        var mayBeStale =
            followers.former.Keys.Any(key => Renumbering.NumberedIn(followers.design[key].Definition).Count > 0)
            && since.Any(touch => touch.Key == Expression.Root || Numbering.IsListField(touch.Field));
        followers.Find(mayBeStale ? await history.ReadDesignAsync(meant, cancellation) : null).ForEach(draft.Apply);
    }

    private List<Edit> Find(Design? meant)
    {
        var ofKept = From(key => new Numbering(
            former.GetValueOrDefault(key) ?? design[key].Definition,
            formerParameters.Value
        ));
        var ofWritten = From(key =>
            meant?.Has(key) == true ? new Numbering(meant[key].Definition, meant.Parameters) : null
        );
        var suspects = edits.OfType<ParameterSet>().SelectMany(set => design.UsersOf(set.Id)).Concat(former.Keys);
        var isRenumbered = suspects.Any(key => ofKept.Changes(design[key].Id));
        if (!isRenumbered && meant is null)
            return [];
        return
        [
            .. from feature in isRenumbered ? design.Features : former.Keys.Select(key => design[key])
            let followed = Follow(feature, ofKept, ofWritten)
            where followed != feature.Definition
            select new FeatureReworked(feature.Key, feature.Id, feature.Definition, followed),
        ];
    }

    private Definition Follow(Feature feature, Renumbering ofKept, Renumbering ofWritten)
    {
        if (!former.TryGetValue(feature.Key, out var old))
            return ofKept.Apply(feature.Definition);
        var before = old is null ? [] : Renumbering.NumberedIn(old).ConvertAll(Renumbering.EndOf);
        var areAsMany = before.Count == Renumbering.NumberedIn(feature.Definition).Count;
        var place = 0;
        return Renumbering.Map(feature.Definition, reference =>
        {
            var isKept = areAsMany && before[place++] == Renumbering.EndOf(reference);
            return (isKept ? ofKept : ofWritten).Apply(reference);
        });
    }

    private Renumbering From(Func<int, Numbering?> was) =>
        new(
            id => design.Has(id) ? design.Named(id).Definition : null,
            id => Numbering.HasNumberedFaces(design.Named(id).Definition) ? was(design.Named(id).Key) : null,
            id => new Numbering(design.Named(id).Definition, design.Parameters)
        );

    private Parameters FormerParameters()
    {
        var parameters = Parameters.Of(design.Parameters.Given);
        foreach (var set in edits.OfType<ParameterSet>().Reverse())
            parameters.Set(set.Id, set.Before);
        return parameters;
    }
}
