using FeatureHistory.Features.Files;
using FeatureHistory.Features.History;

namespace FeatureHistory.Host.Tests;

/// <summary>Seeded runs of all commands by two authors. FH_TEST_ROUNDS multiplies the number of seeds.</summary>
[Collection(nameof(LongTests))]
public class RandomHistoryTests(Postgres postgres) : DesignTest(postgres)
{
    private static readonly string[] Ops =
    [
        "add",
        "add",
        "add",
        "add",
        "cut",
        "cut",
        "xor",
        "intersect",
        "touch",
        "split",
    ];

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, 6 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Any_history_verifies_and_each_revision_equals_a_fresh_import_of_its_features(int seed)
    {
        var random = new Random(seed);
        List<DesignState> states =
        [
            await Import(Shape(random), Shape(random), Group(random), "{'kind': 'fill'}", Shape(random)),
        ];
        for (var tries = 0; tries < 50; tries++)
        {
            By = new Attribution(random.Next(4) == 0 ? "second" : "first");
            var refusal = await Record.ExceptionAsync(async () =>
                states.Add(await Change(random, states[^1].Ids.Split(' ')))
            );
            if (refusal is not (null or ConflictException or NotFoundException or InvalidInputException))
                throw refusal;
        }

        Assert.InRange((await Verify()).Revision, 20, 56);
        foreach (var state in states)
            Assert.Equal(
                (state.Digest, state.Ids),
                await Show($"{state.Revision}") is var past ? (past.Digest, past.Ids) : default
            );
        foreach (var state in states.Where((_, i) => i % 3 == 0))
            Assert.Equal(state.Digest, (await ImportFile(DesignFile.Write(state.Part.Design))).Digest);
    }

    private static string Vector(Random random, int least) =>
        $"[{random.Next(least, 4)}, {random.Next(least, 4)}, {random.Next(least, 4)}]";

    private static string Op(Random random) => $"'op': '{Ops[random.Next(Ops.Length)]}'";

    private static string Shape(Random random) =>
        $"{{'at': {Vector(random, 0)}, {Op(random)}, "
        + random.Next(9) switch
        {
            0 => "'kind': 'cone', 'radius': 2, 'height': 2, 'segments': 4}",
            1 =>
                "'kind': 'sheet', 'polygons': [[[-3, -3, 0], [3, -3, 0], [0, 4, 0]], [[-3, -3, 1], [3, -3, 1], [0, 4, 1]]]}",
            2 =>
                "'kind': 'sheet', 'polygons': [[[0,0,0], [3,0,0], [0,3,0]], [[0,0,0], [3,0,0], [0,0,3]], [[0,0,0], [0,3,0], [0,0,3]],"
                    + " [[3,0,0], [0,3,0], [0,0,3]]]}",
            3 => $"'kind': 'wire', 'points': [[-1, 0, 0], {Vector(random, 0)}, {Vector(random, 0)}]}}",
            4 => "'kind': 'point'}",
            5 => "'kind': 'lift', 'wires': [[[0, 0, 0], [2, 0, 0], [0, 2, 0], [0, 0, 0]]], 'by': [0, 0, 3]}",
            6 =>
                "'kind': 'script', 'steps': [['MCV', 'a', [0, 0, 0]], ['MEV', 'b', [2, 0, 0], 'a'], ['lift', '2', [0, 1.5, 1], ['a', 'b']]]}",
            _ => $"'kind': 'box', 'size': {Vector(random, 1)}}}",
        };

    private static string Group(Random random) =>
        $"{{'kind': 'group', {Op(random)}, 'at': {Vector(random, -1)}, 'features': [{Shape(random)}, {Shape(random)}]}}";

    private Task<DesignState> Change(Random random, string[] ids)
    {
        var id = ids[random.Next(ids.Length)];
        var other = ids[random.Next(ids.Length)];
        var strategy = (Strategy)random.Next(3);
        return random.Next(13) switch
        {
            0 => Add(random.Next(3) == 0 ? Group(random) : Shape(random), new Place(Before: other)),
            1 or 2 => Cancel(id, strategy),
            3 or 4 => Restore(id),
            5 or 6 => Rework(id, $"{{'at': {Vector(random, 0)}}}", strategy),
            7 => Rework(id, $"{{{Op(random)}, 'rotate': [0, 0, {45 * random.Next(3)}]}}", strategy),
            8 => Reorder(id, new Place(After: other)),
            9 or 10 or 11 => Undo(),
            _ => Redo(),
        };
    }
}
