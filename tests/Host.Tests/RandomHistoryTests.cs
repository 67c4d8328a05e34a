using FeatureHistory.Features.Files;
using FeatureHistory.Features.Strategies;

namespace FeatureHistory.Host.Tests;

/// <summary>Seeded runs of all commands by two authors. FH_TEST_ROUNDS multiplies the number of seeds.</summary>
public class RandomHistoryTests(Postgres postgres) : DesignTest(postgres)
{
    private static readonly string[] Ops = ["add", "add", "cut", "cut", "xor", "intersect"];

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, 6 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Any_history_verifies_and_each_revision_equals_a_fresh_import_of_its_features(int seed)
    {
        var random = new Random(seed);
        List<DesignState> states = [await Import(Solid(random), Solid(random), Group(random), Solid(random))];
        for (var tries = 0; tries < 50; tries++)
        {
            By = new Attribution(random.Next(4) == 0 ? "second" : "first");
            var refusal = await Record.ExceptionAsync(async () => states.Add(await Change(random, states[^1].Ids.Split(' '))));
            if (refusal is not (null or ConflictException or NotFoundException or InvalidInputException)) throw refusal;
        }

        Assert.InRange((await Verify()).Revision, 20, 55);
        foreach (var state in states)
            Assert.Equal((state.Digest, state.Ids), await Show($"{state.Revision}") is var past ? (past.Digest, past.Ids) : default);
        foreach (var state in states.Where((_, i) => i % 3 == 0))
            Assert.Equal(state.Digest, (await ImportFile(DesignFile.Write(state.Part.Design))).Digest);
    }

    private static string Vector(Random random, int least) =>
        $"[{random.Next(least, 4)}, {random.Next(least, 4)}, {random.Next(least, 4)}]";

    private static string Op(Random random) => $"'op': '{Ops[random.Next(Ops.Length)]}'";

    private static string Solid(Random random) => random.Next(3) == 0
        ? $"{{'kind': 'cone', 'radius': 2, 'height': 2, 'segments': 4, 'at': {Vector(random, 0)}, {Op(random)}}}"
        : $"{{'kind': 'box', 'size': {Vector(random, 1)}, 'at': {Vector(random, 0)}, {Op(random)}}}";

    private static string Group(Random random) =>
        $"{{'kind': 'group', {Op(random)}, 'at': {Vector(random, -1)}, 'features': [{Solid(random)}, {Solid(random)}]}}";

    private Task<DesignState> Change(Random random, string[] ids)
    {
        var (id, other, strategy) = (ids[random.Next(ids.Length)], ids[random.Next(ids.Length)], (Strategy)random.Next(3));
        return random.Next(13) switch
        {
            0 => Add(random.Next(3) == 0 ? Group(random) : Solid(random), new Place(Before: other)),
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
