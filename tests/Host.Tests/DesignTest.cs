using System.Text;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.Values;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Upkeep.Audit;
using MediatR;

namespace FeatureHistory.Host.Tests;

/// <summary>
/// Shorthand for sending requests about one design to a real database. JSON is written with apostrophes.
/// </summary>
[Collection(nameof(Postgres))]
public abstract class DesignTest(Postgres postgres) : IAsyncLifetime, IReporter
{
    internal const string Base = "{'id': 'base', 'kind': 'box', 'size': [40, 30, 10]}";
    internal const string Boss =
        "{'id': 'boss', 'kind': 'cylinder', 'radius': 6, 'height': 8, 'segments': 12, 'at': [20, 15, 10]}";
    internal const string Slot = "{'id': 'slot', 'kind': 'box', 'op': 'cut', 'size': [50, 4, 6], 'at': [-5, 13, 7]}";
    internal const string Bore =
        "{'id': 'bore', 'kind': 'cylinder', 'op': 'cut', 'radius': 3, 'height': 18, 'segments': 12, 'at': [20, 15, 0]}";

    internal static readonly string[] Idler = [Base, Boss, Slot, Bore];

    private Engine engine;

    internal string Connection { get; private set; }

    internal DesignName Name { get; set; }

    internal Attribution By { get; set; } = new("first");

    /// <summary>With a cache, a state that was returned changes with later requests.</summary>
    internal long CachedCells { get; set; }

    internal SealKey SealKey { get; set; } = SealKey.None;

    internal Engine Engine => engine;

    internal Clock Time { get; } = new();

    internal List<string> Warnings { get; } = [];

    public Task InitializeAsync() => ConnectAsync(postgres.Connection);

    public async Task DisposeAsync() => await engine.DisposeAsync();

    void IReporter.Progress(string activity, long done, long total) { }

    void IReporter.Warn(string message) => Warnings.Add(message);

    internal static Value Parse(string json) => ValueJson.Parse(json.Replace('\'', '"'));

    internal static async Task<string> Refusal<T>(Task request)
        where T : RefusalException => (await Assert.ThrowsAsync<T>(() => request)).Message;

    /// <summary>Starts afresh, as a new process would.</summary>
    internal async Task ConnectAsync(string connection)
    {
        var next = await Engine.OpenAsync(connection, Time, CachedCells, default, SealKey);
        if (engine is not null)
            await engine.DisposeAsync();
        engine = next;
        Connection = connection;
    }

    internal async Task UseOwnDatabaseAsync() => await ConnectAsync(await postgres.NewDatabaseAsync());

    internal Task UseCacheAsync(long cells = 100_000)
    {
        CachedCells = cells;
        return ConnectAsync(Connection);
    }

    /// <summary>
    /// Takes the revisions after one out of this branch, with their projections, as if they had never been made.
    /// </summary>
    internal Task<List<string>> LoseRevisionsAfter(int revision) =>
        Sql(
            $"""
            update mt_streams set version = (select version from mt_events
                where stream_id = STREAM and type = 'revision_closed' and data ->> 'revision' = '{revision}') where id = STREAM;
            delete from mt_events where stream_id = STREAM and version > (select version from mt_streams where id = STREAM);
            delete from mt_doc_timeline where stream = STREAM and (data ->> 'revision')::int > {revision};
            delete from snapshot where stream = STREAM and revision > {revision};
            delete from overview where stream = STREAM
            """
        );

    internal Task<T> Send<T>(IRequest<T> request) => engine.SendAsync(request, this, answer => answer, default);

    /// <summary>As a new design, which later calls refer to.</summary>
    internal Task<DesignState> Import(params string[] features) =>
        ImportFile($"{{'features': [{string.Join(',', features)}]}}".Replace('\'', '"'));

    internal Task<DesignState> ImportFile(string json) =>
        ImportFile(new InputFile("part.json", Encoding.UTF8.GetBytes(json)));

    internal Task<DesignState> ImportFile(InputFile file) =>
        Send(new ImportDesign(Name = new DesignName($"{Guid.NewGuid():N}"), By, InputFormats.Read(file, this)));

    internal Task<DesignState> Update(params string[] features) =>
        Send(
            new UpdateDesign(
                Name,
                By,
                InputFormats.Read(
                    new InputFile(
                        "part.json",
                        Encoding.UTF8.GetBytes($"{{'features': [{string.Join(',', features)}]}}".Replace('\'', '"'))
                    ),
                    this
                )
            )
        );

    internal async Task<string> DigestOf(params string[] features) => (await Import(features)).Part.Model.Digest;

    internal Task<DesignState> Add(string feature, Place place = null) =>
        Send(new AddFeature(Name, By, FeatureReader.ReadTree(Parse(feature), "the feature"), place ?? new Place()));

    internal Task<DesignState> Cancel(string id, Strategy strategy = default) =>
        Send(new CancelFeature(Name, By, id, strategy));

    internal Task<DesignState> Restore(string id) => Send(new RestoreFeature(Name, By, id));

    internal Task<DesignState> Rework(string id, string changes, Strategy strategy = default) =>
        Send(new ReworkFeature(Name, By, id, (Value.Map)Parse(changes), strategy));

    internal Task<DesignState> Reorder(string id, Place place) => Send(new ReorderFeature(Name, By, id, place));

    internal Task<DesignState> Set(string changes, bool mayCreate = false) =>
        Send(new SetParameters(Name, By, (Value.Map)Parse(changes), mayCreate));

    internal Task<DesignState> Undo() => Send(new UndoChange(Name, By));

    internal Task<DesignState> Redo() => Send(new RedoChange(Name, By));

    internal Task<DesignState> Show(string at = null) => Send(new ShowDesign(Name, at));

    internal Task<Verified> Verify(string head = null) => Send(new VerifyDesign(Name, head));

    /// <summary>Later calls refer to the new branch.</summary>
    internal async Task<DesignState> Branch(string name, string at = null)
    {
        var state = await Send(new StartBranch(Name, By, name, at));
        Name = state.Name;
        return state;
    }

    internal void On(string branch) => Name = Name with { Branch = branch };

    internal Task<DesignState> Merge(string from, Choice? otherwise = null, params (string, Choice)[] named) =>
        Send(new MergeBranch(Name, By, from, new Settlement(named.ToDictionary(), otherwise)));

    /// <summary>STREAM stands for this design's stream key.</summary>
    internal Task<List<string>> Sql(string sql) =>
        Postgres.SqlAsync(
            Connection,
            "set search_path = feature_history; " + sql.Replace("STREAM", $"'{Name?.Design}@{Name?.Branch}'")
        );

    internal sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

        public override DateTimeOffset GetUtcNow() => Now;
    }
}

internal static class States
{
    extension(DesignState state)
    {
        public string Digest => state.Part.Model.Digest;

        public double Volume => Math.Round(state.Part.Model.Result.Volume, 6);

        public long Operators => state.Appended.Operators;

        public string Ids => string.Join(' ', state.Part.Design.Features.Select(feature => feature.Id));
    }
}
