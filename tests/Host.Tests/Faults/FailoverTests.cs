using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Values;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Commits;
using MediatR;

namespace FeatureHistory.Host.Tests.Faults;

/// <summary>
/// A standby that lacks the last commits takes over, while this test's engine keeps its cache. A second engine stands
/// for the other writers. <c>tests/failover/run</c> does the same with real servers.
/// </summary>
public class FailoverTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Lug = "{'id': 'lug', 'kind': 'box', 'size': [2, 2, 2], 'at': [2, 2, 9]}";

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_cache_of_a_lost_history_is_dropped_whether_the_log_is_shorter_as_long_or_longer(int others)
    {
        await UseCacheAsync();
        await Import(Base, Lug);
        await Widen(41);
        var lost = await Sql("select version from mt_streams where id = STREAM");
        await Show("3");

        await LoseRevisionsAfter(2);
        for (var i = 0; i < others; i++)
            await Elsewhere(Widening(42 + i));

        Assert.Equal(others == 1, lost.SequenceEqual(await Sql("select version from mt_streams where id = STREAM")));
        var width = others == 0 ? 40 : 41 + others;
        Assert.Equal(width * 300 + 4, (await Show($"{2 + others}")).Volume);
        Assert.Equal(width * 300 + 8, (await Rework("lug", "{'at': [2, 2, 10]}")).Volume);
        Assert.Equal(3 + others, (await Verify()).Revision);
    }

    [Fact]
    public async Task An_edit_that_was_decided_on_the_lost_history_is_decided_again()
    {
        await UseCacheAsync();
        await Import(Base, Lug);
        await Widen(41);
        var failover = new Interrupter(() => ReplaceRevision3().Wait());

        var edit = new ReworkFeature(Name, By, "lug", (Value.Map)Parse("{'at': [2, 2, 10]}"));

        Assert.Equal(42 * 300 + 8, await Engine.SendAsync(edit, failover, state => state.Volume, default));
        Assert.Equal(4, (await Verify()).Revision);
    }

    [Fact]
    public async Task A_merge_of_a_lost_revision_takes_the_one_that_is_there()
    {
        await Import(Base);
        await Branch("side");
        await Widen(41);
        var main = Name with { Branch = "main" };
        var failover = new Interrupter(() => ReplaceRevision3().Wait());

        var merge = new MergeBranch(main, By, "side", new Settlement(new Dictionary<string, Choice>(), null));

        Assert.Equal(42 * 300, await Engine.SendAsync(merge, failover, state => state.Volume, default));
        Assert.Equal(2, (await Send(new Projections.Upkeep.Audit.VerifyDesign(main))).Revision);
    }

    [Fact]
    public async Task A_branch_from_a_lost_revision_starts_from_the_one_that_is_there()
    {
        await Import(Base, Lug);
        await Widen(41);
        var failover = new Interrupter(() => ReplaceRevision3().Wait(), during: activity => activity == "Replaying");

        var volume = await Engine.SendAsync(
            new StartBranch(Name, By, "side"),
            failover,
            state => state.Volume,
            default
        );

        On("side");
        Assert.Equal((42 * 300 + 4, 4), (volume, (await Verify()).Revision));
    }

    [Fact]
    public async Task A_tag_names_the_revision_that_is_there()
    {
        await UseCacheAsync();
        await Import(Base, Lug);
        await Widen(41);
        await ReplaceRevision3();

        var tag = await Send(new SetTag(Name, By, "v1"));

        Assert.Equal((await Verify()).Link, tag.Link);
    }

    private ReworkFeature Widening(int width) =>
        new(Name, By, "base", (Value.Map)Parse($"{{'size': [{width}, 30, 10]}}"));

    private Task<DesignState> Widen(int width) => Send(Widening(width));

    private async Task ReplaceRevision3()
    {
        await LoseRevisionsAfter(2);
        await Elsewhere(Widening(42));
    }

    private async Task Elsewhere(IRequest<DesignState> request)
    {
        await using var other = await Engine.OpenAsync(Connection, Time, 0, default);
        await other.SendAsync(request, this, state => state, default);
    }
}
