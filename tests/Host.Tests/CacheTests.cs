using FeatureHistory.Projections;
using FeatureHistory.Projections.Projected.Parts;

namespace FeatureHistory.Host.Tests;

public class CacheTests(Postgres postgres) : DesignTest(postgres)
{
    [Fact]
    public async Task A_refused_command_is_inverted_and_leaves_the_live_part_as_it_was()
    {
        await UseCacheAsync();
        var digest = await DigestOf(Idler);
        var live = (await Show()).Part;
        await Refusal<InvalidInputException>(
            Update(Base.Replace("40", "45"), Boss, "{'kind': 'shell', 'thickness': 1, 'open': ['x/top']}")
        );

        Assert.Same(live, (await Show()).Part);
        Assert.Equal((digest, "base boss slot bore"), (live.Model.Digest, (await Show()).Ids));
        Assert.Equal((await Cancel("boss")).Digest, (await Verify()).Digest);
    }

    [Fact]
    public async Task Looking_at_the_past_moves_a_part_of_its_own()
    {
        var digests = new List<string>
        {
            await DigestOf(Idler),
            (await Cancel("slot")).Digest,
            (await Show("2.9")).Digest,
        };
        await UseCacheAsync();
        var present = (await Show()).Part;
        var past = (await Show("1")).Part;

        Assert.Equal(digests, [(await Show("4")).Digest, (await Show("5")).Digest, (await Show("2.9")).Digest]);
        Assert.Same(past, (await Show("3")).Part);
        Assert.Equal(digests[1], present.Model.Digest);
    }

    [Fact]
    public async Task The_cache_keeps_its_bound_by_dropping_what_was_used_longest_ago()
    {
        await UseCacheAsync(3500);
        var parts = new List<(DesignName Name, Part Part)>();
        for (var i = 0; i < 5; i++)
            parts.Add(((await Import(Base)).Name, (await Show()).Part));

        Assert.InRange(Engine.Cache.Cells, 3000, 3500);
        Assert.Same(parts[2].Part, (await Send(new ShowDesign(parts[2].Name))).Part);
        Assert.NotSame(parts[1].Part, (await Send(new ShowDesign(parts[1].Name))).Part);
        Assert.Same(parts[2].Part, (await Send(new ShowDesign(parts[2].Name))).Part);
    }

    [Fact]
    public async Task A_writer_that_is_overtaken_decides_again_on_the_new_state()
    {
        var expected = await DigestOf(Base, Boss.Replace("6, 'height': 8", "8, 'height': 5"));
        await Import(Base, Boss);
        await using var other = await Projections.Engine.OpenAsync(Connection, Time, 100_000, default);
        var overtaker = new Interrupter(() => Rework("boss", "{'radius': 8}").Wait());
        var command = new ReworkFeature(Name, By, "boss", (Features.Values.Value.Map)Parse("{'height': 5}"));

        Assert.Equal(
            (4, expected),
            await other.SendAsync(command, overtaker, state => (state.Revision, state.Digest), default)
        );
        Assert.Equal(expected, (await Verify()).Digest);
    }

    [Fact]
    public async Task A_writer_that_is_overtaken_by_a_revision_that_it_has_ruled_out_is_refused()
    {
        await Import(Base, Boss);
        await using var other = await Projections.Engine.OpenAsync(Connection, Time, 100_000, default);
        var overtaker = new Interrupter(() => Rework("boss", "{'radius': 8}").Wait());
        var changes = (Features.Values.Value.Map)Parse("{'height': 5}");
        var command = new ReworkFeature(Name, By with { RuledOut = [3] }, "boss", changes);

        await Assert.ThrowsAsync<StaleException>(() =>
            other.SendAsync(command, overtaker, state => state.Revision, default)
        );

        Assert.Equal(3, (await Show()).Revision);
    }

    [Fact]
    public async Task An_import_in_progress_is_invisible_and_holds_up_no_other_design()
    {
        await UseCacheAsync();
        var slow = new DesignName($"{Guid.NewGuid():N}");
        var outline = DesignTree.Of((await Import(Idler)).Part.Design);
        var meanwhile = new List<string>();
        var visitor = new Interrupter(() =>
        {
            meanwhile.Add(Refusal<NoSuchDesignException>(Send(new ShowDesign(slow))).Result[..18]);
            meanwhile.Add($"{Cancel("slot").Result.Revision}");
        });

        Assert.Equal(
            4,
            await Engine.SendAsync(new ImportDesign(slow, By, outline), visitor, state => state.Revision, default)
        );
        Assert.Equal(["there is no design", "5"], meanwhile);
    }

    [Fact]
    public async Task A_wait_that_is_cancelled_does_not_keep_the_part_from_others()
    {
        var cache = new LiveParts(1);
        var key = new LiveKey(new DesignName("a"));
        var first = await cache.HoldAsync(key, default);
        var abandoned = cache.HoldAsync(key, new CancellationToken(canceled: true));
        var patient = cache.HoldAsync(key, default);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => abandoned);

        Assert.False(patient.IsCompleted);
        cache.Release(key);
        Assert.Same(first, await patient);
    }
}
