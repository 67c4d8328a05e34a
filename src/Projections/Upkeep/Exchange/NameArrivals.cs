using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FluentValidation;

namespace FeatureHistory.Projections.Upkeep.Exchange;

/// <summary>Decides the events by which a design's tags and the names of its branches follow an exchange.</summary>
/// <param name="branches">The stored names of all that the design will have.</param>
internal sealed class NameArrivals(
    string design,
    TagHistory history,
    HashSet<string> branches,
    Attribution by,
    DateTimeOffset now,
    IReporter reporter
)
{
    private static readonly InlineValidator<string> NameRules = new()
    {
        rules => rules.RuleFor(name => name).IsName("a branch's name", "@/"),
    };

    private Naming naming = new(design, history.Events);

    public List<TagEvent> Events { get; } = [];

    /// <summary>Gives revisions that have been set aside a name, and moves their tags with them.</summary>
    public void SetAside(Aside aside, List<TimelineEntry> entries)
    {
        Name(aside.Branch, $"{naming.LabelOf(aside.Original)}-{aside.Mark}", isDeleted: false, now);
        var moved = history.Tags.Values.Where(tag => entries.Exists(entry => entry.Link == tag.Link));
        Events.AddRange(moved.Select(tag => tag with { Branch = aside.Branch, Chain = null }));
    }

    /// <summary>
    /// Of two changes to what a branch is called, the later holds. Deleting comes first, since it frees names.
    /// </summary>
    /// <param name="fresh">The branches that this database did not have.</param>
    public void Follow(IEnumerable<ParcelBranch> sent, HashSet<string> fresh)
    {
        var known = sent.Where(branch => branches.Contains(branch.Name) && branch.Name != DesignName.Main);
        foreach (var (stored, _, named) in known.OrderBy(branch => branch.Named?.IsDeleted != true))
        {
            var label = named?.Name ?? stored.Split('@')[0];
            if (NameRules.Validate(label).Errors is [var fault, ..])
                throw new InvalidInputException(fault.ErrorMessage);
            var isDeleted = named?.IsDeleted ?? false;
            var isLater = named is not null && !(named.Time <= naming.LastOf(stored)?.Time);
            var isSo = isDeleted ? naming.IsDeleted(stored) : naming.Stored(label) == stored;
            if ((fresh.Contains(stored) || isLater) && !isSo)
                Name(stored, label, isDeleted, named?.Time < now ? named.Time : now);
        }
    }

    /// <summary>Adds those that the design lacks, and has not removed. Returns their names.</summary>
    public List<string> Follow(IEnumerable<TagSet> sent, Func<int, string, TimelineEntry?> find)
    {
        var added = new List<string>();
        foreach (var tag in sent.DistinctBy(tag => tag.Name))
        {
            if (
                history
                    .Events.OfType<TagSet>()
                    .Any(old => (old.Name, old.Link, old.Step) == (tag.Name, tag.Link, tag.Step))
            )
                continue;
            if (history.Tags.ContainsKey(tag.Name))
            {
                reporter.Warn($"the tag '{tag.Name}' names another point on each side, and stays as it is");
                continue;
            }

            var request = new SetTag(new DesignName(design), new Attribution(tag.Author, tag.Message), tag.Name);
            if (new SetTagRules().Validate(request).Errors is [var fault, ..])
                throw new InvalidInputException(fault.ErrorMessage);
            if (find(tag.Revision, tag.Link) is not { } entry || tag.Step < 0 || tag.Step > entry.Operators)
                throw new InvalidInputException($"the tag '{tag.Name}' names a point that is not here");
            Events.Add(tag with { Branch = entry.Branch, Chain = null });
            added.Add(tag.Name);
        }

        return added;
    }

    // A name that another branch has here gets a number.
    private void Name(string stored, string wanted, bool isDeleted, DateTimeOffset time)
    {
        var label = wanted;
        for (
            var number = 2;
            !isDeleted && naming.Stored(label) != stored && branches.Contains(naming.Stored(label));
            number++
        )
            label = $"{wanted}-{number}";
        if (label != wanted)
            reporter.Warn($"another branch is called '{wanted}' on this side, so the one that came is '{label}' there");
        Events.Add(new BranchNamed(stored, label, isDeleted, by.Author, time));
        naming = new Naming(design, history.Events.Concat(Events));
    }
}
