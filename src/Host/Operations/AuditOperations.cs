using FeatureHistory.Features.Files.Writers;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Queries;
using FeatureHistory.Projections.Upkeep.Audit;

namespace FeatureHistory.Host.Operations;

/// <summary>The operations that say what was changed, by whom, and whether the record of it is sound.</summary>
internal static class AuditOperations
{
    private const string Drawings = "a picture (.png), a page (.html), or with --material a mesh, STEP or a section";

    private static readonly Parameter Feature = new(
        "feature",
        Syntax.Option,
        "Only those that changed this feature or parameter.",
        "id"
    );

    private static readonly Parameter Since = new(
        "since",
        Syntax.Option,
        "Only those from this ISO 8601 time on.",
        "time"
    );

    private static readonly Parameter Until = new("until", Syntax.Option, "Only those up to this time.", "time");

    private static readonly Parameter After = new(
        "after",
        Syntax.Option,
        "Only the entries after this revision, or this operator.",
        "number"
    )
    {
        IsNumber = true,
    };

    private static readonly Parameter Limit = new("limit", Syntax.Option, "At most this many entries.", "number")
    {
        IsNumber = true,
        Check = digits => digits.Trim('0') is "" ? "the limit must be at least 1" : null,
    };

    private static readonly Parameter Newest = new("newest", Syntax.Option, "Only the newest so many.", "number")
    {
        Alias = "-n",
        IsNumber = true,
    };

    private static readonly Parameter OneLine = new("oneline", Syntax.Flag, "Only the number and the change of each.");

    private static readonly Parameter Graph = new("graph", Syntax.Flag, "Draw the branches that were merged in too.");

    private static readonly Parameter Names = new(
        "names",
        Syntax.Flag,
        "List who has tagged, renamed, deleted or pushed what."
    )
    {
        Availability = Availability.CommandLine,
    };

    private static readonly Parameter Second = new(
        "second",
        Syntax.OptionalWord,
        "With two such words, the newer side."
    );

    private static readonly Parameter Format = new("format", Syntax.Option, "Give it as CSV or as JSON Lines.")
    {
        Choices = LogFiles.Formats,
    };

    private static readonly Parameter Revision = new(
        "revision",
        Syntax.Option,
        "List the operators of this one.",
        "number"
    )
    {
        IsNumber = true,
    };

    private static readonly Parameter Head = new(
        "head",
        Syntax.Option,
        "A head or a link that was kept elsewhere, to which the log must lead.",
        "link"
    );

    private static readonly Parameter From = new(
        "from",
        Syntax.Option,
        "The older side. By default the newest revision or, with no other branch, the one before.",
        "point"
    );

    private static readonly Parameter To = new(
        "to",
        Syntax.Option,
        "The newer side. By default the newest revision.",
        "point"
    );

    private static readonly Parameter Material = new("material", Syntax.Option, "Which material the file holds.")
    {
        Choices = ["added", "removed"],
    };

    private static readonly Parameter Subject = new(
        "subject",
        Syntax.OptionalWord,
        "A feature's id, or a face of the result: ID/FACE."
    );

    // Nobody acts in a log, so the command line's own --author serves for it.
    private static readonly Parameter Author = new("author", Syntax.Option, "Only the revisions of this author.")
    {
        Availability = Availability.Http,
    };

    public static Parameter Other { get; } =
        new("branch", Syntax.OptionalWord, "Another branch or a point to compare with, or the newer of two files.");

    public static Operation[] All { get; } =
    [
        Read(
            "log",
            "revisions",
            "Log",
            "List a design's revisions, all or one author's.",
            [
                Author,
                Feature,
                Since,
                Until,
                After,
                Limit,
                Newest,
                OneLine,
                Graph,
                Format,
                Common.Output(".csv or .jsonl"),
            ],
            LogAsync
        ) with
        {
            Alternatives = [Graph, Limit],
        },
        Read(
            "log",
            "revisions/{revision}",
            "Revision",
            "List the operators of one revision.",
            [Revision, After, Limit],
            call =>
                call.SendAsync(new ReadRevision(call.Design, call.Number(Revision)!.Value), found => new RevisionAnswer(
                    call.Design,
                    found.Entry,
                    found.Revision,
                    call.Number(After) ?? 0,
                    LimitOf(call)
                ))
        ) with
        {
            ChosenBy = Revision,
            Cost = Cost.Part,
        },
        Read("log", "names", "Names", Names.Description, [Names], call =>
            call.SendAsync(new ReadNames(call.Design), events => new NamesAnswer(call.Design.Design, events))
        ) with
        {
            ChosenBy = Names,
        },
        Read(
            "diff",
            "diff",
            "Difference",
            "Compare two points: the features that differ, and the material added and removed.",
            [Other, Second, From, To, Material, FileOperations.View, Common.Output(Drawings), Common.Format],
            DiffAsync
        ) with
        {
            TakesFile = true,
            Cost = Cost.Replay,
        },
        Read(
            "blame",
            "blame",
            "Blame",
            "Say who made a feature or a face what it is, when, why, and by which operators.",
            [Subject, ReadOperations.Near, Common.At],
            call =>
                call.SendAsync(
                    new BlameDesign(call.Design, call[Subject], ReadOperations.PointNear(call), call[Common.At]),
                    blame => new BlameAnswer(blame)
                )
        ) with
        {
            Alternatives = [Subject, ReadOperations.Near],
            NeedsOneAlternative = true,
            Cost = Cost.Part,
        },
        Read(
            "verify",
            "verification",
            "Verification",
            "Rebuild a design from its events alone, then invert it back to nothing.",
            [Head],
            call => call.SendAsync(new VerifyDesign(call.Design, call[Head]), verified => new VerifiedAnswer(verified))
        ) with
        {
            Cost = Cost.Replay,
        },
    ];

    private static Operation Read(
        string name,
        string route,
        string schema,
        string description,
        Parameter[] parameters,
        Func<Call, Task<Answer>> run
    ) =>
        new(
            name,
            "GET designs/{design}/" + route,
            Role.Viewer,
            schema,
            description,
            [Common.Design, .. parameters],
            run
        );

    private static int LimitOf(Call call) => Math.Min(call.Number(Limit) ?? call.PageSize.Usual, call.PageSize.Most);

    // A file is not paged.
    private static Task<Answer> LogAsync(Call call)
    {
        var format = call[Format] ?? Path.GetExtension(call.FileName)?.TrimStart('.').ToLowerInvariant();
        if (format is not null && !LogFiles.Formats.Contains(format))
            throw new InvalidInputException($"{call.FileName}: a log is written as .csv or .jsonl");
        var request = new ReadLog(
            call.Design,
            call[Author],
            call[Feature],
            call[Since],
            call[Until],
            call.Number(After)
        )
        {
            WithMerged = call.Has(Graph),
        };
        var style =
            call.Has(Graph) ? LogStyle.Graph
            : call.Has(OneLine) ? LogStyle.OneLine
            : LogStyle.Table;
        return call.SendAsync(request, all =>
        {
            var entries = all.TakeLast(call.Number(Newest) ?? int.MaxValue).ToList();

            // The numbers of several branches are in no order, so no page could go on after one.
            var limit = call.Has(Graph) ? int.MaxValue : LimitOf(call);
            return format is null
                ? new LogAnswer(call.Design, entries, limit, style)
                : new LogFiles(call.Design, [.. entries.Take(call.Number(Limit) ?? int.MaxValue)], format);
        });
    }

    private static Task<Answer> DiffAsync(Call call)
    {
        var write = WriterOfDifference(call);
        var request = new CompareDesign(call.Design, BranchOperations.BranchIn(call, Other), call[From], call[To])
        {
            Second = BranchOperations.BranchIn(call, Second),
        };
        return call.SendAsync(request, found => new DiffAnswer(found, write?.Invoke(found)));
    }

    private static Func<Comparison, byte[]>? WriterOfDifference(Call call)
    {
        var extension = Path.GetExtension(call.FileName)?.ToLowerInvariant();
        var view = call[FileOperations.View];
        if (view is not null && extension != ".png")
            throw new UsageException($"{call.Spell(FileOperations.View)} is for a .png file");
        if (extension == ".png" && !call.Has(Material))
            return found => PngPicture.Write(Scenery.Of(found.After, found.Material, call.Reporter), view);
        if (extension == ".html" && !call.Has(Material))
            return found => DiffAnswer.PageOf(found, call.Reporter);
        if (call.Has(Material) != extension is not null)
        {
            throw new UsageException(
                "a file of the difference is a .png or .html, "
                    + $"or needs both a format and {call.Spell(Material)} added or removed"
            );
        }

        var write = call.FileName is { } file ? OutputFormats.ShapeWriterFor(file) : null;
        return write is null ? null : found => write(ExportOf(found));

        Export ExportOf(Comparison found)
        {
            var part = call[Material] == "added" ? found.Material.Added : found.Material.Removed;
            return new Export(call[Material]!, part, call.Reporter) { View = view };
        }
    }
}
