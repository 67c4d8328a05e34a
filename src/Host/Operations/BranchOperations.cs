using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Commands;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Queries;
using static FeatureHistory.Host.Operations.EditOperations;

namespace FeatureHistory.Host.Operations;

/// <summary>The operations on branches and tags, and those that carry changes from one version to another.</summary>
internal static class BranchOperations
{
    private static readonly Parameter NewBranch = new(
        "name",
        Syntax.OptionalWord,
        "Of the branch. Without it, the branches are listed."
    );

    private static readonly Parameter Tag = new(
        "name",
        Syntax.OptionalWord,
        "Of the tag. Without it, the tags are listed."
    );

    private static readonly Parameter Delete = new("delete", Syntax.Flag, "Remove the tag.")
    {
        Alias = "-d",
        Availability = Availability.CommandLine,
    };

    private static readonly Parameter Hide = new("delete", Syntax.Flag, "Take it out of sight, and free its name.")
    {
        Alias = "-d",
        Availability = Availability.CommandLine,
    };

    private static readonly Parameter Revive = new("restore", Syntax.Flag, "Bring back the one that was last deleted.")
    {
        Availability = Availability.CommandLine,
    };

    private static readonly Parameter Rename = new("rename", Syntax.Option, "Give it another name.", "name");

    private static readonly Parameter Deleted = new("deleted", Syntax.Flag, "List the deleted ones instead.");

    private static readonly Parameter From = new("branch", Syntax.Word, "The branch to take from.");

    private static readonly Parameter Revision = new("revision", Syntax.Word, "Its number.") { IsNumber = true };

    private static readonly Parameter Take = new(
        "take",
        Syntax.RepeatedOption,
        "Settles one conflict, as in boss/radius=theirs.",
        "name=side"
    )
    {
        Check = word =>
            word.Split('=') is [_, .., "ours" or "theirs" or "both"]
                ? null
                : $"expected NAME=ours or NAME=theirs, not '{word}'",
    };

    private static readonly Parameter Ours = new(
        "ours",
        Syntax.Flag,
        "Settle all other conflicts by keeping what this branch has."
    );

    private static readonly Parameter Theirs = new(
        "theirs",
        Syntax.Flag,
        "Settle all other conflicts by taking what comes in."
    );

    /// <summary>The options that settle conflicts.</summary>
    public static Parameter[] Settling { get; } = [Take, Ours, Theirs];

    public static Operation[] All { get; } =
    [
        new(
            "branch",
            "GET designs/{design}/branches",
            Role.Viewer,
            "Designs",
            "List a design's branches.",
            [Common.Design, Deleted],
            ListAsync
        ),
        Edit(
            "branch",
            "PUT branches/{name}",
            "Start a branch, now or at any point.",
            [NewBranch, Common.At],
            call => new StartBranch(call.Design, call.By, call[NewBranch]!, call[Common.At])
        ) with
        {
            ChosenBy = NewBranch,
            Creates = true,
        },
        OnName("DELETE", "", Hide, (_, name) => $"Deleted {name}. fh branch --restore brings it back."),
        OnName("POST", "/restore", Revive, (_, name) => $"Restored {name}."),
        OnName("PATCH", "", Rename, (call, name) => $"Renamed {name} to {call[Rename]}."),
        Merging("merge", "POST merge", "Bring in the work of another branch.", [From], (call, settlement) =>
            new MergeBranch(call.Design, call.By, BranchIn(call, From)!, settlement)
        ),
        Merging(
            "revert",
            "POST revisions/{revision}/revert",
            "Take back any one revision, as a new one.",
            [Revision],
            (call, settlement) => new RevertRevision(call.Design, call.By, call.Number(Revision)!.Value, settlement)
        ),
        Merging(
            "cherry-pick",
            "POST cherry-pick",
            "Make the change of one revision of a branch.",
            [From, Revision],
            (call, settlement) =>
                new CherryPick(call.Design, call.By, BranchIn(call, From)!, call.Number(Revision)!.Value, settlement)
        ),
        new("tag", "GET designs/{design}/tags", Role.Viewer, "Tags", "List a design's tags.", [Common.Design], call =>
            call.SendAsync(new ListTags(call.Design), tags => new TagsAnswer(call.Design, tags))
        ),
        new(
            "tag",
            "PUT designs/{design}/tags/{name}",
            Role.Editor,
            "Tag",
            "Name a point in history.",
            [Common.Design, Tag, Common.At],
            call =>
                call.SendAsync(new SetTag(call.Design, call.By, call[Tag]!, call[Common.At]), tag => new TagAnswer(
                    call.Design,
                    tag,
                    "Tagged"
                ))
        )
        {
            ChosenBy = Tag,
            Creates = true,
        },
        new(
            "tag",
            "DELETE designs/{design}/tags/{name}",
            Role.Admin,
            "Tag",
            Delete.Description,
            [Common.Design, Tag, Delete],
            call =>
                call.SendAsync(new RemoveTag(call.Design, call.By, call[Tag]!), tag => new TagAnswer(
                    call.Design,
                    tag,
                    "Untagged"
                ))
        )
        {
            ChosenBy = Delete,
        },
    ];

    /// <summary>A branch of the call's design, which may also be written in full.</summary>
    public static string? BranchIn(Call call, Parameter parameter) =>
        call[parameter]?.Split('@', 2) is [var design, var branch] && design == call.Design.Design
            ? branch
            : call[parameter];

    private static Task<Answer> ListAsync(Call call)
    {
        var shelf = call.Has(Deleted) ? Shelf.DeletedBranches : Shelf.AnyDesign;
        return call.SendAsync(new ListDesigns(design => design == call.Design.Design, shelf), branches =>
            branches.Count > 0 || call.Has(Deleted)
                ? new ListAnswer(branches, $"'{call.Design.Design}' has no deleted branch.")
                : throw new NoSuchDesignException(call.Design.Design)
        );
    }

    private static Operation OnName(
        string method,
        string action,
        Parameter chooser,
        Func<Call, DesignName, string> say
    ) =>
        new(
            "branch",
            $"{method} designs/{{design}}/branches/{{name}}{action}",
            Role.Editor,
            "Names",
            chooser.Description,
            [Common.Design, NewBranch, chooser],
            call =>
            {
                var name = call.Design with { Branch = BranchIn(call, NewBranch)! };
                var newName = chooser == Rename ? call[Rename] ?? throw new UsageException("rename is missing") : null;
                var request = new NameBranch(name, call.By, newName, Restores: chooser == Revive);
                return call.SendAsync(request, change => new NamesAnswer(name.Design, [change], say(call, name)));
            }
        )
        {
            ChosenBy = chooser,
        };

    private static Operation Merging(
        string name,
        string route,
        string description,
        Parameter[] parameters,
        Func<Call, Settlement, Command> command
    ) =>
        Edit(name, route, description, [.. parameters, .. Settling], call => command(call, SettlementOf(call))) with
        {
            Alternatives = [Ours, Theirs],
        };

    public static Settlement SettlementOf(Call call)
    {
        if (call.Has(Ours) && call.Has(Theirs))
            throw new UsageException($"give one of {call.Spell(Ours)} and {call.Spell(Theirs)}");
        var named = new Dictionary<string, Choice>();
        foreach (var word in call.All(Take))
        {
            if (Take.Check!(word) is { } fault)
                throw new UsageException(fault);
            var split = word.LastIndexOf('=');
            var conflict = word[..split];
            var side = Enum.Parse<Choice>(word[(split + 1)..], ignoreCase: true);
            if (!named.TryAdd(conflict, side))
                throw new UsageException($"{conflict} is settled twice");
        }

        if (call.Has(Ours))
            return new Settlement(named, Choice.Ours);
        return new Settlement(named, call.Has(Theirs) ? Choice.Theirs : null);
    }
}
