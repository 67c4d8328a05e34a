using FeatureHistory.Projections.Commits;

namespace FeatureHistory.Host.Tests;

/// <summary>Rows are changed in SQL, and <c>verify</c> must name the first revision that is wrong.</summary>
public class TamperTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Own = "stream_id = STREAM",
        DropTimeline = "delete from mt_doc_timeline where stream = STREAM";

    private static readonly string CutOff =
        $"update mt_streams set version = {End(3)} where id = STREAM; delete from mt_events where {Own} and version > {End(3)}";

    [Theory]
    [InlineData("{intent,author}", "\"second\"")]
    [InlineData("{intent,message}", "\"as agreed\"")]
    [InlineData("{time}", "\"2020-01-01T00:00:00+00:00\"")]
    [InlineData("{intent,edits,0,feature,radius}", "7")]
    public async Task Who_when_why_and_what_are_all_covered(string path, string value)
    {
        await Import(Idler);
        await Sql(
            $"update mt_events set data = jsonb_set(data, '{path}', '{value}') where {Own} and version = {End(1)} + 1"
        );
        await Sql($"delete from mt_events where {Own} and version = {End(3)} + 2");

        Assert.Contains("revision 2: its events do not have the hash", await Fault());
    }

    [Fact]
    public async Task A_removed_revision_is_named_also_if_the_gap_is_closed()
    {
        await Import(Idler);
        var before = await Number(End(1));
        var after = await Number(End(2));
        await Sql($"delete from mt_events where {Own} and version > {before} and version <= {after}");
        Assert.Contains($"revision 2: event {before + 1} is missing", await Fault());

        await Renumber($"case when version > {after} then version - {after - before} else version end");
        await Sql($"update mt_streams set version = version - {after - before} where id = STREAM");
        Assert.Contains("revision 2: it has been removed or moved: revision 3 is in its place", await Fault());
    }

    [Fact]
    public async Task Revisions_or_operators_that_changed_places_are_named()
    {
        await Import(Idler);
        var first = await Number(End(1));
        var second = await Number(End(2));
        var third = await Number(End(3));
        await Renumber(
            $"case version when {third + 3} then version + 1 when {third + 4} then version - 1 else version end"
        );
        Assert.Contains("revision 4: its events do not have the hash", await Fault());

        await Renumber(
            $"case when version <= {first} or version > {third} then version"
                + $" when version <= {second} then version + {third - second} else version - {second - first} end"
        );
        Assert.Contains("revision 2: it has been removed or moved", await Fault());
    }

    [Fact]
    public async Task An_end_that_was_cut_off_is_missed_by_the_timeline_and_by_a_head_kept_elsewhere()
    {
        await Import(Base, Boss, Slot);
        var earlier = (await Verify()).Link;
        await Add(Bore);
        var head = (await Verify(earlier)).Link;
        Assert.Equal((3, 4), ((await Verify(earlier)).Vouched, (await Verify(head[..32])).Vouched));

        await Sql(CutOff);
        Assert.Contains("revision 4: it has been removed, since the timeline has revision 4", await Fault());
        await Sql(DropTimeline);
        Assert.Equal(3, (await Verify()).Revision);
        Assert.Contains("what came after revision 3 was removed", await Fault(head));
    }

    [Fact]
    public async Task A_log_that_was_written_anew_is_found_by_a_head_a_tag_and_a_branch()
    {
        await Import(Idler);
        var head = (await Verify()).Link;
        await Branch("wide");
        On("main");
        await Sql($"{CutOff}; {DropTimeline}");
        By = new Attribution("second");
        await Add(Bore);

        Assert.Contains("the log was written anew", await Fault(head));
        await Send(new SetTag(Name, By, "v1"));
        await Sql($"{CutOff}; {DropTimeline}");
        Assert.Contains("revision 4: it has been removed, since the tag 'v1' names revision 4", await Fault());
        await Add(Bore.Replace("bore", "hole"));
        Assert.Contains("revision 4: it is not the one that the tag 'v1' names", await Fault());
        On("wide");
        Assert.Contains("revision 5: its events do not have the hash", await Fault());
    }

    [Fact]
    public async Task A_row_of_the_timeline_that_would_mislead_the_log_is_named()
    {
        await Import(Idler);
        await Sql(
            "update mt_doc_timeline set data = jsonb_set(data, '{author}', '\"second\"') where id = STREAM || '/3'"
        );

        Assert.Contains("revision 3: its row in the timeline was altered", await Fault());
    }

    private static string End(int revision) =>
        $"(select version from mt_events where {Own} and type = 'revision_closed' and data ->> 'revision' = '{revision}')";

    private async Task<int> Number(string query) => int.Parse((await Sql($"select {query}")).Single());

    private Task<List<string>> Renumber(string version) =>
        Sql(
            $"update mt_events set version = -({version}) where {Own}; update mt_events set version = -version where {Own}"
        );

    private Task<string> Fault(string head = null) => Refusal<DamagedLogException>(Verify(head));
}
