using FeatureHistory.Features.Files;
using FeatureHistory.Features.History;

namespace FeatureHistory.Host.Tests;

/// <summary>Edits of one boss among many under a shell, through the log and on a cached part.</summary>
public class LocalShellTests(Postgres postgres) : DesignTest(postgres)
{
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, 2 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"))];

    [Fact]
    public async Task Moving_a_boss_stores_as_much_however_many_others_there_are()
    {
        Assert.Equal(await MovingAmong(6), await MovingAmong(18));

        async Task<(long Operators, string Marks)> MovingAmong(int bosses)
        {
            await ImportFile(Tray(bosses, isSmooth: false));
            var moved = await Rework("boss0", "{'at': [5.5, 5, 0]}");
            var marks = await Sql(
                "select jsonb_array_length(data #> '{primitive,after}') from mt_events"
                    + " where stream_id = STREAM and type = 'remark_primitive'"
            );
            return (moved.Operators, marks.Single());
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Each_local_edit_gives_what_a_fresh_import_does(int seed)
    {
        CachedCells = 100_000;
        await ConnectAsync(Connection);
        var random = new Random(seed);
        await ImportFile(Tray(7, isSmooth: seed % 2 == 1));
        var revisions = new List<(string Digest, string File)>();
        for (var edit = 0; edit < 8; edit++)
        {
            var boss = random.Next(7);
            var strategy = edit == 5 ? Strategy.Undo : Strategy.Cancel;
            var state = await (
                edit switch
                {
                    2 => Rework($"boss{boss}", "{'op': 'cut'}"),
                    4 => Rework($"boss{boss}", "{'id': 'a'}"),
                    6 => Undo(),
                    _ => Rework(
                        (await Show()).Part.Design.Features.ElementAt(boss + 1).Id,
                        $"{{'at': [{10 * boss + 5}, {random.Next(4, 12)}.{edit}, 0]}}",
                        strategy
                    ),
                }
            );
            revisions.Add((state.Digest, DesignFile.Write(state.Part.Design)));
        }

        Assert.NotEmpty(await Sql("select 1 from mt_events where stream_id = STREAM and type = 'remark_primitive'"));
        Assert.Equal(revisions[^1].Digest, (await Verify()).Digest);
        foreach (var (digest, file) in revisions)
            Assert.Equal(digest, (await ImportFile(file)).Digest);
    }

    private static string Tray(int bosses, bool isSmooth)
    {
        var standing = Enumerable
            .Range(0, bosses)
            .Select(i =>
                $$"""{"id": "boss{{i}}", "kind": "cylinder", "radius": 3, "height": 7, "segments": 14, "at": [{{10 * i + 5}}, 5, 0]}"""
            );
        return $$"""
            { {{(isSmooth ? "\"deviation\": 0.1," : "")}} "features": [
              {"id": "plate", "kind": "box", "size": [200, 20, 4]}, {{string.Join(',', standing)}},
              {"id": "hollow", "kind": "shell", "thickness": 1, "open": ["plate/bottom"]}]}
            """;
    }
}
