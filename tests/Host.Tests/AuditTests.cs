using System.Text;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Topology.Geometry;

namespace FeatureHistory.Host.Tests;

public class AuditTests(Postgres postgres) : DesignTest(postgres)
{
    [Fact]
    public async Task Diff_gives_the_material_added_and_removed_and_the_edits()
    {
        await Import(Base, "{'id': 'notch', 'kind': 'box', 'op': 'cut', 'size': [4, 4, 4]}");
        await Rework("notch", "{'at': [1, 0, 0]}");
        await Branch("wide");
        await Add("{'id': 'ear', 'kind': 'box', 'size': [2, 3, 1], 'at': [39, 0, 0]}");
        await Rework("notch", "{'op': 'add'}");
        On("main");

        Assert.Equal((16, 16, "rework notch: at null -> [1, 0, 0]"), await Compare(new CompareDesign(Name)));
        Assert.Equal(
            (67, 0, "rework notch: op \"cut\" -> \"add\"; add ear"),
            await Compare(new CompareDesign(Name, "wide"))
        );
        Assert.Equal(
            (0, 12000 - 64, "remove notch; remove base"),
            await Compare(new CompareDesign(Name, From: "3", To: "0"))
        );
        Assert.Equal((0, 0, ""), await Compare(new CompareDesign(Name, From: "3")));
    }

    [Fact]
    public async Task Diff_agrees_with_voxels_for_random_histories_and_with_the_volumes_for_derived_features()
    {
        var random = new Random(1);
        var boxes = Enumerable.Range(0, 6).Select(_ => NewBox()).ToList();
        await Import([.. boxes.Select(Json)]);
        for (var round = 0; round < 12; round++)
        {
            var before = Voxels();
            for (var i = 0; i < 2; i++)
                boxes[random.Next(boxes.Count)] = NewBox();
            await Update([.. boxes.Select(Json)]);
            var (added, removed, _) = await Compare(new CompareDesign(Name));
            Assert.Equal((Voxels().Except(before).Count(), before.Except(Voxels()).Count()), (added, removed));
        }

        await Import(Base, "{'id': 'hollow', 'kind': 'shell', 'thickness': 1, 'open': ['base/top']}");
        await Rework("base", "{'size': [42, 30, 10]}");
        var (grown, lost, _) = await Compare(new CompareDesign(Name));
        Assert.Equal((2 * (30 * 10 - 28 * 9) + 28 * 9, 28 * 9), (grown, lost));

        (int[] At, int Side, bool Cuts) NewBox() =>
            ([random.Next(3), random.Next(3), random.Next(3)], random.Next(1, 4), random.Next(3) == 0);

        string Json((int[] At, int Side, bool Cuts) box) =>
            $"{{'kind': 'box', 'at': [{string.Join(',', box.At)}], 'size': [{box.Side}, {box.Side}, 2],"
            + $" 'op': '{(box.Cuts ? "cut" : "add")}'}}";

        List<int> Voxels() =>
            [
                .. Enumerable
                    .Range(0, 216)
                    .Where(i =>
                        boxes.LastOrDefault(box =>
                            Holds(i % 6 - box.At[0], box.Side)
                            && Holds(i / 6 % 6 - box.At[1], box.Side)
                            && Holds(i / 36 - box.At[2], 2)
                        )
                            is { At: not null, Cuts: false }
                    ),
            ];

        static bool Holds(int offset, int size) => offset >= 0 && offset < size;
    }

    [Fact]
    public async Task Blame_follows_parameters_and_merges_to_who_did_it_and_names_the_operators()
    {
        await Import(Idler);
        await Set("{'r': 6, 'other': 1}", mayCreate: true);
        await Rework("boss", "{'radius': 'r'}");
        await Branch("wide");
        (By, Time.Now) = (new Attribution("second", "a wider bearing"), Time.Now.AddHours(1));
        await Set("{'r': 8}");
        await Set("{'other': 2}");
        (By, Time.Now) = (new Attribution("first"), Time.Now.AddHours(1));
        On("main");
        await Merge("wide");

        var blame = await Send(new BlameDesign(Name, null, Point.At(26, 15, 19)));
        Assert.Equal(("boss", "boss/top"), (blame.Feature, blame.Face));
        Assert.Equal(
            ["main 2 first ", "main 5 first ", "main 6 first ", "wide 8 second a wider bearing", "main 7 first "],
            blame.Revisions.Select(one =>
                $"{one.Entry.Branch} {one.Entry.Revision} {one.Entry.Author} {one.Entry.Message}"
            )
        );
        Assert.Equal([(1, blame.Revisions[0].Entry.Operators)], blame.Revisions[0].Runs);
        Assert.Equal(blame.Revisions[3].Entry.Operators, blame.Revisions[3].Operators.Sum(kind => kind.Value));
        var piece = blame.Pieces.Single();
        var maker = (await Send(new ReadRevision(Name, piece.Entry.Revision))).Revision.Operators[piece.Step - 1];
        Assert.Equal((7, piece.Operator), (piece.Entry.Revision, EventTypes.NameOf(maker)));
        Assert.Contains(
            $"\"{piece.Cell}\"",
            System.Text.Json.JsonSerializer.Serialize<object>(maker, Projections.Json.EventJson.Options)
        );
        On("wide");
        Assert.Equal(1, (await Send(new BlameDesign(Name, "base/back"))).Pieces.Single().Entry.Revision);
    }

    [Fact]
    public async Task The_log_is_filtered_by_author_time_and_any_id_of_a_feature()
    {
        await Import(Idler);
        (By, Time.Now) = (new Attribution("second"), Time.Now.AddDays(1));
        await Rework("boss", "{'id': 'hub'}");
        await Cancel("slot");

        Assert.Equal("5 6", await Revisions(new ReadLog(Name, Author: "second")));
        Assert.Equal(
            ["2 5", "2 5"],
            [await Revisions(new ReadLog(Name, Feature: "boss")), await Revisions(new ReadLog(Name, Feature: "hub"))]
        );
        Assert.Equal("3", await Revisions(new ReadLog(Name, Feature: "slot", Until: "2026-03-01T12:00:00Z")));
        Assert.Equal("6", await Revisions(new ReadLog(Name, Since: "2026-03-02T00:00:00Z", After: 5)));
        Assert.Contains(
            "did you mean 'slot'",
            await Refusal<NotFoundException>(Revisions(new ReadLog(Name, Feature: "slit")))
        );
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("@SUM(A1)", "\"'@SUM(A1)\"")]
    [InlineData("-2, \"deep\"", "\"'-2, \"\"deep\"\"\"")]
    [InlineData("\t+1", "\"'\t+1\"")]
    [InlineData("größe,\n=1", "\"größe,\n=1\"")]
    public async Task In_CSV_a_users_text_stays_text(string message, string cell)
    {
        By = new Attribution("+first", message);
        await Import();
        var entries = await Send(new ReadLog(Name));

        Assert.Contains(
            $",\"'+first\",create,create the design,{cell},0,",
            Encoding.UTF8.GetString(new LogFiles(Name, entries, "csv").Content)
        );
        Assert.Equal(
            message,
            (string)System.Text.Json.Nodes.JsonNode.Parse(new LogFiles(Name, entries, "jsonl").Content)["message"]
        );
    }

    [Fact]
    public async Task The_manuals_questions_in_SQL_all_have_answers()
    {
        await UseOwnDatabaseAsync();
        await Import(Idler);
        await Send(new SetTag(Name, By, "v1"));
        await Branch("wide");
        var manual = Repository.Read("docs/audit.md");
        var queries = manual
            .Split("```sql")[1]
            .Split("```")[0]
            .Replace("'bracket", $"'{Name.Design}")
            .Replace("flange", "boss")
            .Replace("'NAME'", "'first'")
            .Split(';')[..^1];

        Assert.InRange(queries.Length, 5, 20);
        foreach (var query in queries)
            Assert.NotEmpty(await Sql(query));
    }

    private async Task<string> Revisions(ReadLog request) =>
        string.Join(' ', (await Send(request)).Select(entry => entry.Revision));

    private async Task<(double Added, double Removed, string Edits)> Compare(CompareDesign request)
    {
        var (_, _, _, edits, (added, removed)) = await Send(request);
        return (
            Math.Round(added.Model.Result.Volume, 6),
            Math.Round(removed.Model.Result.Volume, 6),
            string.Join("; ", edits.Select(edit => edit.Describe()))
        );
    }
}
