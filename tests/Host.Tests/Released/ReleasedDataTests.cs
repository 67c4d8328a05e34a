using System.IO.Compression;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Reviews;
using FeatureHistory.Projections.Upkeep.Audit;
using FeatureHistory.Projections.Upkeep.Backups;

namespace FeatureHistory.Host.Tests.Released;

/// <summary>
/// Each folder holds what a release stored. If a test here fails, mend the program, never the folder.
/// </summary>
[Collection(nameof(LongTests))]
public class ReleasedDataTests(Postgres postgres) : DesignTest(postgres)
{
    private readonly Postgres server = postgres;

    public static TheoryData<string> Versions =>
        [.. Directory.GetDirectories(Repository.PathOf("tests/Host.Tests/Released")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_released_database_opens_to_the_same_digests_and_can_be_edited(string version)
    {
        var connection = await server.NewDatabaseAsync();
        using var dump = new StreamReader(new GZipStream(Open(version, "database.sql.gz"), CompressionMode.Decompress));
        await Postgres.SqlAsync(connection, await dump.ReadToEndAsync());
        await ConnectAsync(connection);

        await AssertWholeAsync(version);
        Assert.Equal("first", (await Send(new ListTokens())).Single().User);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task So_does_a_released_backup(string version)
    {
        await RestoreAsync(version);
        await AssertWholeAsync(version);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_released_design_file_gives_the_same_digest(string version) =>
        Assert.Equal(
            RevisionsOf(version).Last(revision => revision[0] == "kinds")[2],
            (
                await ImportFile(
                    new InputFile("kinds.json", await File.ReadAllBytesAsync(PathOf(version, "kinds.json")))
                )
            ).Digest
        );

    [Fact]
    public async Task The_newest_release_has_every_event_verb_edit_and_kind()
    {
        await RestoreAsync($"{RevisionOpened.CurrentFormat}");
        const string Edits = "from mt_events, jsonb_array_elements(data #> '{intent,edits}') as edit";

        Assert.Empty(EventTypes.Names.Values.Except(await Sql("select type from mt_events")));
        Assert.Equal(
            Enum.GetValues<Verb>().Length,
            (await Sql("select distinct data ->> 'verb' from mt_doc_timeline")).Count
        );
        Assert.Equal(
            typeof(Edit).Assembly.GetTypes().Count(type => type.IsSubclassOf(typeof(Edit)) && !type.IsAbstract),
            (await Sql($"select distinct edit ->> 'type' {Edits}")).Count
        );
        var features = (await Send(new ShowDesign(new DesignName("kinds")))).Part.Design.Features;
        Assert.Empty(KindCatalog.All.Except(features.Select(feature => feature.Definition.Kind)));
    }

    private static string PathOf(string version, string file) =>
        Repository.PathOf($"tests/Host.Tests/Released/{version}/{file}");

    private static FileStream Open(string version, string file) => File.OpenRead(PathOf(version, file));

    private static List<string[]> RevisionsOf(string version) =>
        [.. File.ReadLines(PathOf(version, "revisions.txt")).Select(line => line.Split(' '))];

    private async Task RestoreAsync(string version)
    {
        await UseOwnDatabaseAsync();
        await using var backup = Open(version, "history.fhbackup");
        await Send(new RestoreBackup("history.fhbackup", backup, []));
    }

    private async Task AssertWholeAsync(string version)
    {
        var comments = await Send(new ListComments(new DesignName("edits"), WithResolved: true));
        Assert.Equal(version == "1" ? [] : [2, 0], comments.All.Select(comment => comment.Discussion.Sequels.Count));
        foreach (var branch in RevisionsOf(version).GroupBy(revision => DesignName.Parse(revision[0])))
        {
            foreach (var revision in branch)
                Assert.Equal(revision[2], (await Send(new ShowDesign(branch.Key, revision[1]))).Digest);
            Assert.Equal(branch.Last()[3], (await Send(new VerifyDesign(branch.Key))).Link);
            await Send(new UndoChange(branch.Key, By));
            await Send(new VerifyDesign(branch.Key, branch.Last()[3]));
        }

        var tag = (await Send(new ListTags(new DesignName("edits")))).Single();
        Assert.Equal(("v1", 3, 2), (tag.Name, tag.Revision, tag.Step));
    }
}
