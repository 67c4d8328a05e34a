using System.Text.Json;
using FeatureHistory.Projections.Json;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// What a design and its branches are called now. Revisions name the branches that they build on, so a branch keeps its
/// stored name for good. A new branch whose name an earlier one had is stored as <c>name@2</c>, then <c>name@3</c>,
/// which no person can choose.
/// </summary>
internal sealed class Naming : IBranchNames
{
    // In SQL, since every request asks, also one that never sets Marten up. fh verify checks these events' chain.
    private const string Sql = $"""
        select stream_id, type, data::text from {Schema.Name}.mt_events
        where stream_id = any($1) and type in ('branch_named', 'design_renamed') order by version
        """;

    // The last event of each branch that has any, the newest last.
    private readonly OrderedDictionary<string, BranchNamed> named = [];

    public Naming(string design, IEnumerable<TagEvent> events)
    {
        foreach (var change in events)
        {
            if (change is DesignRenamed renamed)
                ArchivedFrom = renamed.IsArchived && renamed.To == design ? renamed : null;
            if (change is not BranchNamed branch)
                continue;
            named.Remove(branch.Branch);
            named.Add(branch.Branch, branch);
        }
    }

    /// <summary>Null unless the design is archived.</summary>
    public DesignRenamed? ArchivedFrom { get; }

    public static async Task<Naming> ReadAsync(Database database, string design, CancellationToken cancellation) =>
        (await ReadAsync(database, [design], cancellation))[design];

    public static async Task<Dictionary<string, Naming>> ReadAsync(
        Database database,
        IReadOnlyCollection<string> designs,
        CancellationToken cancellation
    )
    {
        // PostgreSQL would refuse a NUL.
        var keys = designs.Where(design => !design.Contains('\0')).Select(TagHistory.KeyOf).ToArray();
        var rows = await database.QueryAsync(
            Sql,
            [keys],
            row => (Key: row.GetString(0), Type: row.GetString(1), Data: row.GetString(2)),
            cancellation
        );
        var byKey = rows.ToLookup(row => row.Key, row => Parse(row.Type, row.Data));
        return designs.ToDictionary(
            design => design,
            design => new Naming(design, byKey[TagHistory.KeyOf(design)].OfType<TagEvent>())
        );
    }

    public string Stored(string label)
    {
        if (named.Values.FirstOrDefault(branch => !branch.IsDeleted && branch.Name == label) is { } renamed)
            return renamed.Branch;
        var stored = label;
        for (var number = 2; named.ContainsKey(stored); number++)
            stored = $"{label}@{number}";
        return stored;
    }

    public string LabelOf(string stored) => named.GetValueOrDefault(stored)?.Name ?? stored.Split('@')[0];

    public bool IsDeleted(string stored) => named.GetValueOrDefault(stored)?.IsDeleted == true;

    /// <summary>The branches that hold revisions which were made on some other, by their stored names.</summary>
    public IEnumerable<string> AsidesOf(string stored) =>
        named.Keys.Where(branch =>
            branch.StartsWith($"{stored}@", StringComparison.Ordinal) && Aside.Parse(branch) is not null
        );

    /// <summary>The last event about a branch's name, if there is any.</summary>
    public BranchNamed? LastOf(string stored) => named.GetValueOrDefault(stored);

    /// <summary>The stored name of the branch that was last deleted under some name.</summary>
    public string? Deleted(string label) =>
        named.Values.LastOrDefault(branch => branch.IsDeleted && branch.Name == label)?.Branch;

    // A damaged one must not keep fh verify from saying so.
    private static TagEvent? Parse(string type, string data)
    {
        try
        {
            return type == EventTypes.Names[typeof(BranchNamed)]
                ? JsonSerializer.Deserialize<BranchNamed>(data, EventJson.Options)
                : JsonSerializer.Deserialize<DesignRenamed>(data, EventJson.Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
