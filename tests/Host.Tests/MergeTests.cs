using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Files;

namespace FeatureHistory.Host.Tests;

public class MergeTests(Postgres postgres) : DesignTest(postgres)
{
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, 3 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"))];

    [Fact]
    public async Task Fields_cancels_order_and_parameters_merge_with_local_edits()
    {
        var expected = await DigestOf(Base.Replace("40", "45"), Bore, Boss.Replace("6, 'height': 8", "8, 'height': 5"));
        await Import(Idler);
        await Set("{'length': 40}", mayCreate: true);
        await Rework("base", "{'size': ['length', 30, 10]}");
        await Diverge(
            ours: [() => Rework("boss", "{'height': 5}"), () => Set("{'length': 45}")],
            theirs:
            [
                () => Rework("boss", "{'radius': 8}"),
                () => Cancel("slot"),
                () => Reorder("bore", new Place(Before: "boss")),
            ]
        );
        var merged = await Merge("wide");

        Assert.Equal((expected, expected), (merged.Digest, (await Verify()).Digest));
        var operators = (await Send(new ReadRevision(Name, merged.Revision))).Revision.Operators;
        Assert.Equal([2, 3], operators.Select(Features.History.Runs.PrimitiveOf).OfType<int>().Distinct().Order());
        Assert.Equal(0, (await Merge("wide")).Appended.Revisions);
    }

    [Fact]
    public async Task Conflicts_name_both_values_store_nothing_and_are_settled_one_by_one()
    {
        await Import(Idler);
        await Set("{'w': 1}", mayCreate: true);
        await Diverge(
            ours: [() => Rework("boss", "{'radius': 7, 'height': 3}"), () => Set("{'w': 2}")],
            theirs: [() => Rework("boss", "{'radius': 8, 'height': 4}"), () => Set("{'w': 3}")]
        );

        Assert.Equal(
            ["boss/radius: ours is 7, theirs is 8", "boss/height: ours is 3, theirs is 4", "w: ours is 2, theirs is 3"],
            (await Assert.ThrowsAsync<MergeConflictException>(() => Merge("wide"))).Conflicts.Select(conflict =>
                conflict.Describe()
            )
        );
        Assert.Contains(
            "did you mean 'boss/radius'",
            await Refusal<InvalidInputException>(Merge("wide", null, ("boss/radios", Choice.Ours)))
        );
        Assert.Equal(7, (await Show()).Revision);
        var text = DesignFile.Write((await Merge("wide", Choice.Ours, ("boss/radius", Choice.Theirs))).Part.Design);
        Assert.All(["\"radius\": 8, \"height\": 3", "\"w\": 2"], part => Assert.Contains(part, text));
    }

    [Fact]
    public async Task What_a_merge_has_settled_does_not_conflict_again()
    {
        await Import(Idler);
        await Diverge([() => Rework("boss", "{'radius': 7}")], [() => Rework("boss", "{'radius': 8}")]);
        Assert.Equal(
            (1, 0),
            await Merge("wide", Choice.Ours) is var first ? (first.Appended.Revisions, first.Operators) : default
        );
        On("wide");
        await Cancel("slot");
        On("main");
        var merged = await Merge("wide");
        On("wide");

        Assert.Equal(merged.Digest, (await Merge("main")).Digest);
        Assert.Equal(await DigestOf(Base, Boss.Replace("'radius': 6", "'radius': 7"), Bore), merged.Digest);
    }

    [Fact]
    public async Task After_merges_that_cross_the_ancestor_is_the_merge_of_both()
    {
        await Import(Idler);
        await Diverge([() => Rework("boss", "{'radius': 7}")], [() => Rework("boss", "{'height': 4}")]);
        await Branch("copy");
        On("main");
        await Merge("wide");
        await Rework("boss", "{'radius': 6}");
        On("wide");
        await Merge("copy");
        await Rework("boss", "{'height': 8}");
        On("main");

        Assert.Equal((await Show("4")).Digest, (await Merge("wide")).Digest);
    }

    [Fact]
    public async Task A_merge_that_was_undone_can_be_made_again()
    {
        await Import(Idler);
        await Diverge([], [() => Cancel("slot")]);
        var merged = await Merge("wide");
        await Undo();

        Assert.Equal(merged.Digest, (await Merge("wide")).Digest);
        await Undo();
        await Redo();
        Assert.Equal(0, (await Merge("wide")).Appended.Revisions);
    }

    [Fact]
    public async Task Features_that_got_one_key_or_one_id_on_two_branches_stay_apart()
    {
        const string Peg = "{'id': 'peg', 'kind': 'box', 'size': [1, 1, 1], 'on': 'box1/top'}";
        await Import(Base);
        await Diverge(
            [() => Add("{'kind': 'box', 'size': [2, 2, 20]}")],
            [() => Add("{'kind': 'box', 'size': [3, 3, 30], 'at': [20, 0, 0]}"), () => Add(Peg)]
        );

        Assert.Contains("box1/feature", await Refusal<MergeConflictException>(Merge("wide")));
        var both = await Merge("wide", null, ("box1/feature", Choice.Both));
        Assert.Equal(("base box1 box1-2 peg", 31), (both.Ids, both.Part.Model.Result.FindBounds().Value.High[2]));
        On("wide");
        await Rework("box1", "{'size': [3, 3, 40]}");
        On("main");
        Assert.Equal(12000 + 40 + 270 + 1, (await Merge("wide")).Volume);
    }

    [Fact]
    public async Task A_reference_follows_an_id_that_the_other_side_changed()
    {
        await Import(Base);
        await Diverge(
            [() => Rework("base", "{'id': 'plate'}")],
            [() => Add("{'kind': 'box', 'size': [1, 1, 1], 'on': 'base/top'}")]
        );

        Assert.Contains("plate/top", DesignFile.Write((await Merge("wide")).Part.Design));
        Assert.Equal(12001, (await Show()).Volume);
    }

    [Fact]
    public async Task Sides_that_make_no_design_together_are_refused()
    {
        await Import(Base);
        await Set("{'w': 1}", mayCreate: true);
        await Diverge([() => Set("{'w': null}")], [() => Add("{'kind': 'box', 'size': ['w', 1, 1]}")]);

        Assert.Matches("do not fit together.*no parameter 'w'", await Refusal<ConflictException>(Merge("wide")));
    }

    [Fact]
    public async Task A_merge_warns_only_where_the_work_of_the_two_sides_meets()
    {
        await Import(Base, Slot);
        await Diverge(
            ours: [() => Add(Boss), () => Cancel("slot")],
            theirs:
            [
                () => Add(Bore),
                () => Rework("slot", "{'at': [-5, 1, 7]}"),
                () => Add("{'id': 'cap', 'kind': 'box', 'size': [1, 1, 1], 'at': [24, 15, 18]}"),
                () => Add("{'id': 'far', 'kind': 'box', 'size': [1, 1, 1], 'at': [0, 0, 10]}"),
            ]
        );
        await Merge("wide");

        Assert.Equal(
            [
                "'bore' from wide overlaps 'boss' from main",
                "'cap' from wide touches 'boss' from main",
                "'slot' was reworked on wide, and is cancelled from main",
            ],
            Warnings
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Branches_that_edit_and_merge_at_random_end_equal_and_verify(int seed)
    {
        var random = new Random(seed);
        var branches = new[] { "main", "wide", "deep" };
        await Import([.. Enumerable.Range(0, 5).Select(_ => Box())]);
        foreach (var branch in branches[1..])
            await Branch(branch);
        CachedCells = 100_000;
        await ConnectAsync(Connection);
        for (var step = 0; step < 60; step++)
        {
            On(branches[random.Next(3)]);
            var ids = (await Show()).Ids.Split(' ');
            var settlement = Settlement.None with { Otherwise = (Choice)random.Next(2) };
            var refusal = await Record.ExceptionAsync(() =>
                random.Next(10) switch
                {
                    0 => Add(Box(), new Place(Before: Any(ids))),
                    1 => Rework(Any(ids), $"{{'at': {Vector()}}}"),
                    2 => Rework(Any(ids), $"{{'id': 'box{random.Next(9)}'}}"),
                    3 => Cancel(Any(ids)),
                    4 => Reorder(Any(ids), new Place(After: Any(ids))),
                    5 => Undo(),
                    6 => Send(new RevertRevision(Name, By, random.Next(3, 16), settlement)),
                    7 => Send(new CherryPick(Name, By, Any(branches), random.Next(6, 16), settlement)),
                    _ => Merge(Any(branches), settlement.Otherwise),
                }
            );
            if (refusal is not (null or ConflictException or NotFoundException or InvalidInputException))
                throw refusal;
        }

        On("main");
        foreach (var branch in branches[1..])
            await Merge(branch, Choice.Theirs);
        var whole = (DesignFile.Write((await Show()).Part.Design), (await Verify()).Digest);
        foreach (var branch in branches[1..])
        {
            On(branch);
            Assert.Equal(whole, (DesignFile.Write((await Merge("main")).Part.Design), (await Verify()).Digest));
        }

        string Any(string[] names) => names[random.Next(names.Length)];

        string Vector() => $"[{random.Next(1, 4)}, {random.Next(1, 4)}, {random.Next(1, 4)}]";

        string Box() =>
            $"{{'kind': 'box', 'size': {Vector()}, 'at': {Vector()}, 'op': '{Any(["add", "add", "cut"])}'}}";
    }

    private async Task Diverge(Func<Task>[] ours, Func<Task>[] theirs)
    {
        await Branch("wide");
        foreach (var change in theirs)
            await change();
        On("main");
        foreach (var change in ours)
            await change();
    }
}
