using System.Globalization;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.Values;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Queries;
using MediatR;

namespace FeatureHistory.Projections;

/// <summary>
/// The designs in one PostgreSQL database, for programs. Any number of threads, processes and hosts may share it. A
/// design is <c>name</c> or <c>name@branch</c>, and a point is a revision (<c>7</c>), an operator (<c>7.120</c>), a tag
/// or a time.
/// </summary>
/// <remarks>
/// A change returns once it is committed. One that throws a <see cref="RefusalException"/> has stored nothing.
/// </remarks>
public sealed class DesignDatabase : IAsyncDisposable
{
    private readonly Engine engine;
    private readonly Attribution by;

    private DesignDatabase(Engine engine, string author) => (this.engine, by) = (engine, new Attribution(author));

    /// <summary>Connects, and makes the tables if they are not there.</summary>
    /// <param name="connection">An Npgsql connection string.</param>
    /// <param name="author">Who the log says made the changes.</param>
    public static Task<DesignDatabase> OpenAsync(
        string connection,
        string author,
        CancellationToken cancellation = default
    ) =>
        ApartAsync(async () =>
            new DesignDatabase(
                await Engine.OpenAsync(connection, TimeProvider.System, Engine.UsualCache, cancellation),
                author
            )
        );

    /// <summary>Makes a new design from a design file, a <c>.csg</c> or a mesh. No other file is opened.</summary>
    /// <param name="fileName">Its extension chooses the format.</param>
    public Task<DesignSummary> ImportAsync(
        string design,
        string fileName,
        byte[] content,
        CancellationToken cancellation = default
    ) =>
        SummariseAsync(
            reporter => new ImportDesign(
                DesignName.Parse(design),
                by,
                engine.Allowance.Spend(_ => InputFormats.Read(new InputFile(fileName, content), reporter), cancellation)
            ),
            cancellation
        );

    /// <summary>Adds a feature at the end.</summary>
    /// <param name="feature">JSON, as in a design file.</param>
    public Task<DesignSummary> AddAsync(string design, string feature, CancellationToken cancellation = default) =>
        SummariseAsync(
            _ => new AddFeature(
                DesignName.Parse(design),
                by,
                FeatureReader.ReadTree(ValueJson.Parse(feature), "the feature"),
                new Place()
            ),
            cancellation
        );

    /// <summary>Takes a feature out of the model, without running the later ones again.</summary>
    public Task<DesignSummary> CancelAsync(string design, string id, CancellationToken cancellation = default) =>
        SummariseAsync(_ => new CancelFeature(DesignName.Parse(design), by, id), cancellation);

    /// <summary>Puts a cancelled feature back in its place.</summary>
    public Task<DesignSummary> RestoreAsync(string design, string id, CancellationToken cancellation = default) =>
        SummariseAsync(_ => new RestoreFeature(DesignName.Parse(design), by, id), cancellation);

    /// <summary>Changes fields of a feature.</summary>
    /// <param name="fields">A JSON object with those that change.</param>
    public Task<DesignSummary> ReworkAsync(
        string design,
        string id,
        string fields,
        CancellationToken cancellation = default
    ) =>
        SummariseAsync(
            _ => new ReworkFeature(
                DesignName.Parse(design),
                by,
                id,
                ValueJson.Parse(fields) as Value.Map
                    ?? throw new InvalidInputException("the fields must be a JSON object")
            ),
            cancellation
        );

    /// <summary>Takes back the author's last change, as a new revision.</summary>
    public Task<DesignSummary> UndoAsync(string design, CancellationToken cancellation = default) =>
        SummariseAsync(_ => new UndoChange(DesignName.Parse(design), by), cancellation);

    /// <summary>Applies again what the author last undid.</summary>
    public Task<DesignSummary> RedoAsync(string design, CancellationToken cancellation = default) =>
        SummariseAsync(_ => new RedoChange(DesignName.Parse(design), by), cancellation);

    /// <summary>Changes parameters, or the <c>deviation</c>.</summary>
    /// <param name="parameters">A JSON object with a number or a formula for each that changes.</param>
    public Task<DesignSummary> SetAsync(string design, string parameters, CancellationToken cancellation = default) =>
        SummariseAsync(
            _ => new SetParameters(
                DesignName.Parse(design),
                by,
                ValueJson.Parse(parameters) as Value.Map
                    ?? throw new InvalidInputException("the parameters must be a JSON object")
            ),
            cancellation
        );

    /// <summary>Starts a branch at a point, by default the newest revision. It is then <c>design@name</c>.</summary>
    public Task<DesignSummary> BranchAsync(
        string design,
        string name,
        string? at = null,
        CancellationToken cancellation = default
    ) => SummariseAsync(_ => new StartBranch(DesignName.Parse(design), by, name, at), cancellation);

    /// <summary>The names of a design's branches. There are none if there is no such design.</summary>
    public Task<IReadOnlyList<string>> ListBranchesAsync(string design, CancellationToken cancellation = default) =>
        SendAsync(
            _ => new ListDesigns(DesignName.Parse(design).Design.Equals, Shelf.AnyDesign),
            IReadOnlyList<string> (branches, _) => [.. branches.Select(branch => branch.Name.Label)],
            cancellation
        );

    /// <summary>Takes a branch out of sight, and frees its name. Its revisions stay.</summary>
    public Task DeleteBranchAsync(string design, string name, CancellationToken cancellation = default) =>
        SendAsync(
            _ => new NameBranch(DesignName.Parse(design) with { Branch = name }, by),
            (change, _) => change,
            cancellation
        );

    /// <summary>Brings in all that another branch has done since the two parted, as one revision.</summary>
    /// <param name="take">Settles conflicts, by their names.</param>
    /// <exception cref="UnsettledMergeException">It lists the conflicts that are left.</exception>
    public async Task<DesignSummary> MergeAsync(
        string design,
        string from,
        IReadOnlyDictionary<string, MergeSide>? take = null,
        CancellationToken cancellation = default
    )
    {
        var named = take?.ToDictionary(one => one.Key, one => Enum.Parse<Choice>($"{one.Value}")) ?? [];
        try
        {
            return await SummariseAsync(
                _ => new MergeBranch(DesignName.Parse(design), by, from, new Settlement(named)),
                cancellation
            );
        }
        catch (MergeConflictException fault)
        {
            throw new UnsettledMergeException(fault);
        }
    }

    /// <summary>What differs between two revisions.</summary>
    /// <param name="older">A point, or a branch for its newest revision.</param>
    /// <param name="newer">The same. By default the design's newest revision.</param>
    public Task<DesignDifference> DiffAsync(
        string design,
        string older,
        string? newer = null,
        CancellationToken cancellation = default
    ) =>
        SendAsync(
            _ => new CompareDesign(DesignName.Parse(design), older)
            {
                Second = newer ?? DesignName.Parse(design).Branch,
            },
            (comparison, _) => new DesignDifference(comparison),
            cancellation
        );

    /// <summary>The revisions of a branch with those that it inherits, oldest first.</summary>
    /// <param name="feature">Only those that changed this feature or parameter.</param>
    public Task<IReadOnlyList<RevisionSummary>> LogAsync(
        string design,
        string? feature = null,
        CancellationToken cancellation = default
    ) =>
        SendAsync(
            _ => new ReadLog(DesignName.Parse(design), Feature: feature),
            IReadOnlyList<RevisionSummary> (entries, _) => [.. entries.Select(entry => new RevisionSummary(entry))],
            cancellation
        );

    /// <summary>The design at a point, by default its newest revision.</summary>
    public Task<DesignSummary> ShowAsync(string design, string? at = null, CancellationToken cancellation = default) =>
        SummariseAsync(_ => new ShowDesign(DesignName.Parse(design), at), cancellation);

    /// <summary>
    /// A copy of the merged object at a point, to walk, measure or mesh. Changing it changes no design.
    /// </summary>
    public Task<Model> LoadModelAsync(string design, string? at = null, CancellationToken cancellation = default) =>
        SendAsync(
            _ => new ShowDesign(DesignName.Parse(design), at),
            (state, _) => Model.FromSnapshot(state.Part.Model.ToSnapshot(), state.Part.Design.Copy().Expression),
            cancellation
        );

    /// <summary>The content of a file with the design at a point. Nothing is written.</summary>
    /// <param name="fileName">Its extension chooses the format. A <c>.json</c> lists the features.</param>
    public Task<byte[]> ExportAsync(
        string design,
        string fileName,
        string? at = null,
        CancellationToken cancellation = default
    ) =>
        SendAsync(
            _ => new ExportDesign(DesignName.Parse(design), fileName, at),
            (export, _) => export.Content,
            cancellation
        );

    /// <summary>Closes the connections.</summary>
    public ValueTask DisposeAsync() => engine.DisposeAsync();

    // Geometry would block a caller's UI thread, and its culture must not reach what is stored.
    private static Task<T> ApartAsync<T>(Func<Task<T>> work) =>
        Task.Run(async () =>
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return await work();
        });

    private Task<DesignSummary> SummariseAsync(
        Func<IReporter, IRequest<DesignState>> request,
        CancellationToken cancellation
    ) => SendAsync(request, (state, warnings) => new DesignSummary(state, warnings), cancellation);

    private Task<T> SendAsync<TAnswer, T>(
        Func<IReporter, IRequest<TAnswer>> request,
        Func<TAnswer, List<string>, T> read,
        CancellationToken cancellation
    ) =>
        ApartAsync(() =>
        {
            var notes = new Notes();
            return engine.SendAsync(
                request(notes),
                notes,
                answer => read(answer, [.. notes.Warnings.Distinct()]),
                cancellation
            );
        });

    private sealed class Notes : IReporter
    {
        public List<string> Warnings { get; } = [];

        public void Progress(string activity, long done, long total) { }

        public void Warn(string message) => Warnings.Add(message);
    }
}
