using System.IO.Compression;
using System.Text;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Upkeep.Audit;
using FeatureHistory.Projections.Upkeep.Backups;
using FeatureHistory.Projections.Upkeep.Rebuilding;

namespace FeatureHistory.Host.Tests;

public class BackupTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Rod =
        "{'id': 'rod', 'kind': 'cylinder', 'radius': 1, 'height': 1, 'segments': 500, 'at': [50, 0, 0]}";

    [Fact]
    public async Task The_commands_move_designs_with_their_branches_and_tags_to_another_database()
    {
        await UseOwnDatabaseAsync();
        await Import(Base);
        await MakeHistoryAsync(Rod);
        var events = await RowsAsync("mt_events", "stream_id, version, type, data");
        var timeline = await RowsAsync("mt_doc_timeline", "data");
        await using var scratch = new Scratch(Connection);
        Assert.Equal(
            4,
            (await scratch.FhAsync("backup", "-o", "all.fhbackup", "--json")).Json["designs"].AsArray().Count
        );

        await UseOwnDatabaseAsync();
        var restore = scratch.Command("restore-backup", "all.fhbackup");
        restore.Environment["FH_CONNECTION"] = Connection;
        Assert.StartsWith("Restored 2 designs", (await Scratch.RunAsync(restore)).Output);

        Assert.Equal(events, await RowsAsync("mt_events", "stream_id, version, type, data"));
        Assert.Equal(timeline, await RowsAsync("mt_doc_timeline", "data"));
        Assert.Equal((await Undo()).Digest, (await Verify()).Digest);
        Assert.Equal(2, (await Show("early")).Revision);
    }

    [Fact]
    public async Task A_design_that_is_there_is_restored_only_under_another_name()
    {
        await Import(Base);
        var other = Name.Design;
        await MakeHistoryAsync();
        var backup = await BackUpAsync(other, Name.Design);
        var copy = $"{Guid.NewGuid():N}";

        Assert.Contains("already", await Refusal<ConflictException>(RestoreAsync(backup)));
        Assert.Contains("for one design", await Refusal<InvalidInputException>(RestoreAsync(backup, copy)));
        Assert.Contains("no design 'missing'", await Refusal<NotFoundException>(RestoreAsync(backup, copy, "missing")));
        Assert.Contains(
            "must not contain '@'",
            await Refusal<InvalidInputException>(RestoreAsync(backup, "a@b", other))
        );
        await RestoreAsync(backup, copy, Name.Design);

        Assert.Equal((await Verify()).Link, (await Send(new VerifyDesign(Name with { Design = copy }))).Link);
    }

    [Theory]
    [InlineData("feature-history backup", "other", "not a file that fh backup wrote")]
    [InlineData("\"version\":2,", "\"version\":3,", "the backup has format 3")]
    [InlineData("\"name\":\"early\"", "\"name\":\"later\"", "tag event 1 ('later') was altered")]
    [InlineData("\"designs\":1", "\"designs\":2", "cut short")]
    [InlineData("\"id\":\"base\"", "\"id\":\"case\"", "revision 1: its events do not have the hash")]
    [InlineData("\"parent\":\"side\"", "\"parent\":\"main\"", "starts at no revision of its parent")]
    [InlineData("\"name\":\"twig\"", "\"name\":\"side\"", "list of the branches")]
    [InlineData("tag_set", "tag_glued", "only by a newer fh")]
    [InlineData("\"tagEvents\":1", "\"tagEvents\":0", "goes on after its last design")]
    public async Task An_altered_backup_is_refused_whole(string old, string written, string cause)
    {
        await MakeHistoryAsync();
        var text = Unzip(await BackUpAsync(Name.Design));
        var before = await Sql("select count(*) from mt_streams");

        var refusal = await Assert.ThrowsAnyAsync<RefusalException>(() =>
            RestoreAsync(Zip(text.Replace(old, written)), $"{Guid.NewGuid():N}", Name.Design)
        );

        Assert.Contains(cause, refusal.Message);
        Assert.Equal(before, await Sql("select count(*) from mt_streams"));
    }

    [Fact]
    public async Task A_backup_with_random_damage_gives_the_same_history_or_a_refusal()
    {
        await Import(Base);
        var backup = await BackUpAsync(Name.Design);
        var link = (await Verify()).Link;
        var random = new Random(1);
        var text = Unzip(backup);
        for (var i = 0; i < 300; i++)
        {
            var at = random.Next(text.Length - 3);
            var changed = backup.ToArray();
            changed[random.Next(changed.Length)] ^= (byte)(1 << random.Next(8));
            var damaged = (i % 4) switch
            {
                0 => changed,
                1 => backup[..random.Next(backup.Length)],
                _ => Zip(text.Remove(at, random.Next(3)).Insert(at, $"{"09-e[]{},\"\n"[random.Next(11)]}")),
            };
            var fault = await Record.ExceptionAsync(async () =>
                Assert.Equal(link, await RestoreAsync(damaged, $"{Guid.NewGuid():N}"))
            );
            Assert.True(fault is null or RefusalException, $"mutation {i}: {fault}");
        }
    }

    [Fact]
    public async Task A_damaged_log_is_neither_backed_up_nor_rebuilt()
    {
        await Import(Idler);
        await Sql(
            "update mt_events set data = jsonb_set(data, '{intent,author}', '\"other\"') where stream_id = STREAM and version = 1"
        );

        Assert.Contains("revision 0", await Refusal<DamagedLogException>(BackUpAsync(Name.Design)));
        Assert.Contains("revision 0", await Refusal<ConflictException>(Send(new RebuildProjections([Name.Design]))));
        Assert.Equal(["5"], await Sql("select count(*) from mt_doc_timeline where stream = STREAM"));
    }

    [Fact]
    public async Task Rebuilding_gives_the_projections_that_there_were_even_after_they_were_spoilt()
    {
        await UseOwnDatabaseAsync();
        await MakeHistoryAsync(Rod);
        var before = await EverythingAsync();
        await Sql("update mt_doc_timeline set data = jsonb_set(data, '{author}', '7'); update snapshot set seal = ''");

        await Send(new RebuildProjections([]));

        Assert.Equal(before, await EverythingAsync());
        Assert.Equal((0, "3"), (Warnings.Count, (await Sql("select count(*) from overview")).Single()));
        Assert.NotEmpty(await Sql("select revision from snapshot"));

        async Task<List<object>> EverythingAsync()
        {
            List<object> all = [.. await RowsAsync("mt_doc_timeline", "data")];
            for (var revision = 0; revision <= (await Show()).Revision; revision++)
                all.Add(Convert.ToBase64String((await Show($"{revision}")).Part.Model.ToSnapshot()[20..]));
            foreach (var branch in (string[])["main", "side", "twig"])
                all.Add(await Send(new SurveyDesign(Name with { Branch = branch })));
            return all;
        }
    }

    [Fact]
    public async Task Rebuilding_tells_of_revisions_that_only_the_old_timeline_had()
    {
        var link = (await Import(Base)).Link;
        await Sql(
            "delete from mt_events where stream_id = STREAM and version > 2; update mt_streams set version = 2 where id = STREAM"
        );

        await Send(new RebuildProjections([Name.Design]));

        Assert.Contains(link, Warnings.Single());
    }

    [Fact]
    public async Task A_snapshot_that_is_sealed_as_sound_but_holds_another_model_is_passed_over()
    {
        var digest = await DigestOf(Base, Rod);
        await using var session = Engine.Database.Store.LightweightSession();
        var head = (await Send(new ReadLog(Name)))[^1];
        session.StoreSnapshot(head, PartImage.Of((await Show("1")).Part).Pack(head, SealKey.None));
        await session.SaveChangesAsync();

        Assert.Equal((digest, 1), ((await Show()).Digest, Warnings.Count));
    }

    private static string Unzip(byte[] backup) =>
        new StreamReader(new GZipStream(new MemoryStream(backup), CompressionMode.Decompress)).ReadToEnd();

    private static byte[] Zip(string text)
    {
        var file = new MemoryStream();
        using (var zip = new GZipStream(file, CompressionLevel.Fastest))
            zip.Write(Encoding.UTF8.GetBytes(text));
        return file.ToArray();
    }

    private async Task MakeHistoryAsync(params string[] more)
    {
        await Import([.. Idler, .. more]);
        await Send(new SetTag(Name, By, "early", "2"));
        await Branch("side", "3");
        await Cancel("slot");
        await Branch("twig");
        await Cancel("boss");
        On("main");
        await Merge("side");
    }

    private Task<List<string>> RowsAsync(string table, string columns) =>
        Sql($"select row({columns})::text from {table} order by 1");

    private async Task<byte[]> BackUpAsync(params string[] designs)
    {
        var file = new MemoryStream();
        await Send(new BackUpDesigns(designs, file));
        return file.ToArray();
    }

    private async Task<string> RestoreAsync(byte[] backup, string name = null, params string[] designs) =>
        (await Send(new RestoreBackup("a.fhbackup", new MemoryStream(backup), designs, name)))[0].Link;
}
