using FeatureHistory.Topology.Tests.Oracles;

namespace FeatureHistory.Topology.Tests;

/// <summary>Seeded random models. FH_TEST_ROUNDS multiplies the number of seeds; a failure names its seed.</summary>
public class PropertyTests
{
    public static TheoryData<Family> Families => [.. Enum.GetValues<Family>()];

    [Theory]
    [MemberData(nameof(Families))]
    public void Any_order_of_merging_gives_one_model(Family family) => ForSeeds(family, 60, random =>
        {
            var inOrder = Merge(random.Solids);
            var shuffled = Empty(random.Solids);
            foreach (var id in random.ShuffledIds())
                shuffled.Merge(id, random.Solids[id - 1].Shape);

            AssertSound(shuffled);
            Assert.Equal(Summary(inOrder), Summary(shuffled));
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void Cancelling_equals_never_having_added(Family family) => ForSeeds(family, 40, random =>
        {
            var model = Merge(random.Solids);
            var order = random.ShuffledIds();
            for (var gone = 0; gone < order.Length; )
            {
                var some = order.Skip(gone).Take(random.Random.Next(1, 2 + order.Length / 4)).ToArray();
                model.Cancel(some);
                gone += some.Length;
                var fresh = Empty(random.Solids);
                foreach (var id in order.Skip(gone))
                    fresh.Merge(id, random.Solids[id - 1].Shape);

                AssertSound(model);
                Assert.Equal(Summary(fresh), Summary(model));
            }

            Assert.Equal(new Model().Dump(), model.Dump());
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void Each_operator_keeps_the_model_sound_and_its_inverse_restores_the_store(Family family) =>
        ForSeeds(family, 8, random =>
        {
            var model = Empty(random.Solids);
            var log = Edit(random, Empty(random.Solids));
            (string, string)? known = null;
            foreach (var step in log)
            {
                // Checking every step of the large models would take minutes.
                if (random.Random.Next(log.Count) >= 400)
                {
                    model.Apply(step);
                    known = null;
                    continue;
                }

                var before = known ?? (model.Dump(), model.Digest);
                model.Apply(step);
                AssertSound(model);
                known = (model.Dump(), model.Digest);
                model.Apply(step.Inverse());
                Assert.Equal(before, (model.Dump(), model.Digest));
                model.Apply(step);
                Assert.Equal(known, (model.Dump(), model.Digest));
            }
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void Replay_and_snapshots_equal_the_live_model_and_invert_to_nothing(Family family) =>
        ForSeeds(family, 30, random =>
        {
            var live = Empty(random.Solids);
            var replayed = Empty(random.Solids);
            var log = Edit(random, live);
            foreach (var step in log)
                replayed.Apply(step);
            var loaded = Model.FromSnapshot(live.ToSnapshot(), Empty(random.Solids).Expression);

            Assert.Equal((live.Dump(), Summary(live)), (replayed.Dump(), Summary(replayed)));
            Assert.Equal((live.Dump(), Summary(live)), (loaded.Dump(), Summary(loaded)));
            AssertSound(loaded);
            foreach (var step in Enumerable.Reverse(log))
                loaded.Apply(step.Inverse());
            Assert.Equal((new Model().Dump(), new Model().Digest), (loaded.Dump(), loaded.Digest));
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void The_result_is_meshed_without_gaps(Family family) =>
        ForSeeds(family, 40, random => AssertMeshed(Merge(random.Solids)));

    [Theory]
    [InlineData(Family.GridBoxes)]
    [InlineData(Family.GridConvex)]
    [InlineData(Family.SharedApex)]
    [InlineData(Family.Turned)]
    public void Measures_agree_with_clipping(Family family) => ForSeeds(family, 60, random =>
        {
            var result = Merge(random.Solids).Result;
            var (volume, area) = ClippingOracle.Measure(random.Corners, random.Selects);

            AssertClose(volume, result.Volume, 1e-8);
            AssertClose(area, result.Area, 1e-8);
        });

    [Fact]
    public void Cells_and_measures_agree_with_labelled_voxels() => ForSeeds(Family.GridBoxes, 120, random =>
        {
            var model = Merge(random.Solids);
            var oracle = new VoxelOracle([.. random.Corners.Select(box => (Whole(box[0]), Whole(box[^1])))]);
            var c = model.Counts;
            var (volume, area, solids) = oracle.Measure(random.Selects);

            Assert.Equal(
                oracle.Counts(),
                (
                    c.Vertices,
                    c.Edges,
                    c.Faces,
                    c.Rings,
                    c.Volumes,
                    c.VolumeCavities - c.VolumeHoles,
                    c.Complexes,
                    c.ComplexHoles,
                    c.ComplexCavities
                )
            );
            Assert.Equal((volume, area, solids), (model.Result.Volume, model.Result.Area, model.Result.CountSolids()));

            static int[] Whole(Oracles.Vec p) => [(int)p.X, (int)p.Y, (int)p.Z];
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void The_papers_formulas_hold_for_the_merged_object_and_the_skin(Family family) =>
        ForSeeds(family, 40, random =>
        {
            var model = Merge(random.Solids);
            var walls = model.Scene.CountThinWall();
            var c = model.Counts;

            Assert.True(model.Scene.CountShells().SatisfyFormula);
            Assert.True(model.Result.SurveySkin().SatisfyInvariant);
            Assert.Equal(
                (c.Complexes + c.VolumeCavities, c.ComplexHoles + c.VolumeHoles, c.ComplexCavities + c.Volumes),
                (walls.Components, walls.Genus, walls.Volumes)
            );
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void A_shape_comes_back_from_a_workpiece_as_it_went_in(Family family) => ForSeeds(family, 20, random =>
        {
            var shape = Compound.Of([.. random.Solids.Take(3).Select(solid => solid.Shape)]);
            var piece = new Workpiece();

            piece.Add(shape);

            AssertSound(piece);
            Assert.Equal(Summary(Merge(new Solid(shape))), Summary(Merge(piece)));
        });

    // They replace nothing, so remarking is left to LocalEditTests.
    [Fact]
    public void The_random_models_reach_every_operator()
    {
        var reached = Enum.GetValues<Family>()
            .SelectMany(family =>
                Enumerable.Range(0, family == Family.Plate ? 1 : 8).Select(seed => new RandomModel(family, seed))
            )
            .SelectMany(random => Edit(random, Empty(random.Solids)))
            .SelectMany(step => new[] { step.GetType(), step.Inverse().GetType() });

        Assert.Empty(
            typeof(Operator)
                .Assembly.GetExportedTypes()
                .Where(type => type.IsSubclassOf(typeof(Operator)) && !type.IsAbstract)
                .Except([.. reached, typeof(RemarkPrimitive)])
        );
    }

    // Merges everything in a random order, then cancels and restores at random.
    private static List<Operator> Edit(RandomModel random, Model model) =>
        [
            .. random
                .ShuffledIds()
                .Concat(random.ShuffledIds().Take(3))
                .Concat(random.ShuffledIds().Take(3))
                .SelectMany(id => model.Contains(id) ? model.Cancel(id) : model.Merge(id, random.Solids[id - 1].Shape)),
        ];

    private static void ForSeeds(Family family, int seeds, Action<RandomModel> check) =>
        Build.ForSeeds(family == Family.Plate ? seeds / 8 : seeds, seed => check(new RandomModel(family, seed)));
}
