using FeatureHistory.Features.History;

namespace FeatureHistory.Host.Tests;

public class EditTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Cutter =
        "{'id': 'cutter', 'kind': 'group', 'op': 'cut', 'at': [1, 0, 0], 'features': [" + Boss + "," + Bore + "]}";

    [Fact]
    public async Task An_import_has_a_revision_for_each_solid()
    {
        var state = await Import(Base, Cutter, Slot);

        Assert.Equal((4, "base cutter boss bore slot"), (state.Revision, state.Ids));
        Assert.Equal(
            ["", "base", "base cutter boss"],
            [(await Show("0")).Ids, (await Show("1")).Ids, (await Show("2")).Ids]
        );
    }

    [Theory]
    [InlineData(0, "base")]
    [InlineData(1, "boss")]
    [InlineData(2, "slot")]
    public async Task Cancelling_equals_never_having_added_and_restoring_takes_it_back(int index, string id)
    {
        var without = await DigestOf([.. Idler.Where(feature => feature != Idler[index])]);
        var whole = await DigestOf(Idler);

        Assert.Equal([without, whole], [(await Cancel(id)).Digest, (await Restore(id)).Digest]);
        Assert.Equal(whole, (await Verify()).Digest);
    }

    [Fact]
    public async Task The_three_strategies_reach_one_digest_with_more_and_more_operators()
    {
        var fresh = await DigestOf(Base, Boss.Replace("'radius': 6", "'radius': 8"), Slot, Bore);
        var operators = new List<long>();
        foreach (var strategy in Enum.GetValues<Strategy>())
        {
            await Import(Idler);
            var state = await Rework("boss", "{'radius': 8}", strategy);
            operators.Add(state.Operators);

            Assert.Equal([fresh, fresh], [state.Digest, (await Verify()).Digest]);
        }

        Assert.Equal(operators.Distinct().Order(), operators);
    }

    [Fact]
    public async Task The_undo_strategy_appends_the_inverses_back_to_the_feature()
    {
        await Import(Idler);
        await Cancel("slot", Strategy.Undo);
        var slot = await Read(3);
        var bore = await Read(4);
        var cancel = await Read(5);

        Assert.Equal(slot.Concat(bore).Reverse().Select(step => step.Inverse()), cancel.Take(slot.Count + bore.Count));

        async Task<IReadOnlyList<Topology.Operators.Operator>> Read(int number) =>
            (await Send(new ReadRevision(Name, number))).Revision.Operators;
    }

    [Fact]
    public async Task The_undo_strategy_does_not_grow_with_use()
    {
        await Import(Idler);
        var operators = new List<long>();
        for (var i = 0; i < 8; i++)
            operators.Add(
                (await Rework(i % 2 == 0 ? "boss" : "base", $"{{'rotate': [0, 0, {i + 1}]}}", Strategy.Undo)).Operators
            );

        Assert.InRange(operators[^1], 1, operators[1] * 3 / 2);
    }

    [Theory]
    [InlineData("{'op': 'xor'}")]
    [InlineData("{'id': 'plate'}")]
    [InlineData("{'at': [0, 0, 0], 'rotate': [0, 360, 0]}")]
    public async Task A_change_that_leaves_the_solid_alone_runs_no_operator(string changes)
    {
        await Import(Idler);
        var state = await Rework("base", changes);

        Assert.Equal((5, 0), (state.Revision, state.Operators));
    }

    [Fact]
    public async Task A_change_that_changes_nothing_stores_nothing()
    {
        await Import(Idler);

        Assert.Equal(4, (await Rework("base", "{'size': [40, 30, 10.0]}")).Revision);
        Assert.Equal(4, (await Reorder("boss", new Place(After: "base"))).Revision);
    }

    [Fact]
    public async Task Reordering_changes_the_result_and_runs_no_operator()
    {
        var expected = await DigestOf(Base, Slot, Boss, Bore);
        await Import(Idler);
        var state = await Reorder("slot", new Place(Before: "boss"));

        Assert.Equal((expected, 0), (state.Digest, state.Operators));
    }

    [Fact]
    public async Task A_feature_is_added_before_after_or_into_another()
    {
        await Import(Base, Cutter);
        await Add(Slot, new Place(Before: "bore"));
        await Add("{'kind': 'box', 'size': [1, 1, 1]}", new Place(After: "base"));

        Assert.Equal(
            "base box1 cutter boss slot bore box2",
            (await Add("{'kind': 'box', 'size': [1, 1, 1]}", new Place(Into: "cutter"))).Ids
        );
    }

    [Fact]
    public async Task A_group_moves_and_cancels_its_members_and_they_keep_their_own_state()
    {
        var alone = await DigestOf(Base);
        var moved = await DigestOf(Base, Cutter.Replace("[1, 0, 0]", "[0, 0, -4]").Replace("," + Bore, ""));
        await Import(Base, Cutter);
        await Cancel("bore");

        Assert.Equal(alone, (await Cancel("cutter")).Digest);
        Assert.Contains("the group 'cutter' is cancelled", await Refusal<ConflictException>(Restore("boss")));
        Assert.Equal(0, (await Rework("cutter", "{'at': [0, 0, -4]}")).Operators);
        Assert.Equal(moved, (await Restore("cutter")).Digest);
    }

    [Fact]
    public async Task A_new_kind_drops_the_fields_that_it_does_not_have()
    {
        await Import(Boss);

        Assert.Equal(8, (await Rework("boss", "{'kind': 'box', 'size': [2, 2, 2]}")).Volume);
        Assert.Equal(864, (await Undo()).Volume);
    }

    [Fact]
    public async Task A_refusal_names_its_cause_and_stores_nothing()
    {
        await Import(Base, Cutter);
        await Cancel("bore");
        var before = await Sql("select count(*) from mt_events");

        Assert.Contains("did you mean 'boss'?", await Refusal<NotFoundException>(Cancel("bos")));
        Assert.Contains("cancelled already", await Refusal<ConflictException>(Cancel("bore")));
        Assert.Contains("is not cancelled", await Refusal<ConflictException>(Restore("base")));
        Assert.Contains("'base' already", await Refusal<ConflictException>(Add(Base)));
        Assert.Contains("'base' already", await Refusal<ConflictException>(Rework("boss", "{'id': 'base'}")));
        Assert.Contains("is not a group", await Refusal<ConflictException>(Add(Slot, new Place(Into: "base"))));
        Assert.Contains("into itself", await Refusal<ConflictException>(Reorder("cutter", new Place(Before: "boss"))));
        Assert.Contains("radius must be", await Refusal<InvalidInputException>(Rework("boss", "{'radius': -1}")));
        Assert.Contains(
            "no coordinate may exceed",
            await Refusal<InvalidInputException>(Rework("bore", "{'height': 1e13}"))
        );
        Assert.Contains(
            "design '" + Name + "' already",
            await Refusal<ConflictException>(Send(new ImportDesign(Name, By, new(new([]), []))))
        );
        Assert.Contains(
            "no branch 'wide'",
            await Refusal<NotFoundException>(Send(new ShowDesign(Name with { Branch = "wide" })))
        );
        Assert.Contains(
            "control characters",
            await Refusal<InvalidInputException>(Send(new UndoChange(Name, new("first", "a\0b"))))
        );
        Assert.Equal(before, await Sql("select count(*) from mt_events"));
    }

    [Fact]
    public async Task An_import_that_fails_after_some_batches_leaves_no_design()
    {
        var balls = Enumerable.Range(0, 12).Select(i => $"{{'kind': 'sphere', 'radius': 1, 'at': [{3 * i}, 0, 0]}}");
        var bowTie = "{'id': 'last', 'kind': 'extrude', 'height': 1, 'profile': [[[0, 0], [1, 1], [1, 0], [0, 1]]]}";

        Assert.StartsWith(
            "part.json: feature 'last': the outline crosses",
            await Refusal<InvalidInputException>(Import([.. balls, bowTie]))
        );
        Assert.Empty(
            await Sql(
                "select id from mt_streams where id = STREAM union all select id from mt_doc_timeline where stream = STREAM"
            )
        );
    }

    [Fact]
    public async Task Writers_that_race_are_all_applied()
    {
        string[] holes =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(i => $"{{'kind': 'box', 'op': 'cut', 'size': [3, 3, 10], 'at': [{2 * i}, {i}, 0]}}"),
        ];
        var expected = await DigestOf([Base, .. holes]);
        await Import(Base);
        var states = await Task.WhenAll(holes.Select(hole => Task.Run(() => Add(hole))));

        Assert.Equal(Enumerable.Range(2, 12), states.Select(state => state.Revision).Order());
        Assert.Equal(expected, (await Verify()).Digest);
    }
}
