using FeatureHistory.Topology.Connectivity;
using FeatureHistory.Topology.Tests.Oracles;
using static FeatureHistory.Topology.Tests.Workpieces.Hand;

namespace FeatureHistory.Topology.Tests;

/// <summary>
/// Counts that all come from one walk of the cycles satisfy Higashi's formula in any structure whose links close up. So
/// they are held against counts found in other ways, and each way is shown to fail for a broken structure.
/// </summary>
public class ShellCountTests
{
    private const string Fault = "Higashi's formula (3) fails";

    [Fact]
    public void All_eight_counts_agree_with_voxels()
    {
        var seen = new List<ShellCounts>();
        ForSeeds(40, seed =>
        {
            var random = new Random(seed);
            var share = 0.25 + 0.018 * (seed % 40);
            var places = Enumerable.Range(0, 27).Select(i => (X: i % 3, Y: i / 3 % 3, Z: i / 9));
            var cubes = places.Where(_ => random.NextDouble() < share).ToList();

            seen.Add(new VoxelShells(cubes).Count());

            Assert.Equal(seen[^1], Cubes([.. cubes]).Scene.CountShells());
        });
        Assert.Contains(seen, counts => counts.VertexRings > 0);
        Assert.Contains(seen, counts => counts.Holes < 0);
        Assert.Contains(seen, counts => counts.Holes > 0);
        Assert.Contains(seen, counts => counts.Shells > 1);
    }

    [Theory]
    [InlineData(Family.GridConcave)]
    [InlineData(Family.SharedApex)]
    [InlineData(Family.GridMixed)]
    public void The_formula_holds_with_the_holes_that_the_operators_have_kept(Family family) =>
        ForSeeds(25, seed => Assert.True(WithKeptHoles(Merge(new RandomModel(family, seed).Solids)).SatisfyFormula));

    [Fact]
    public void Cubes_at_one_edge_agree_with_voxels_only_if_their_mates_are_exchanged()
    {
        var expected = new VoxelShells([(0, 0, 0), (1, 1, 0)]).Count();
        var kept = Glued(throughMaterial: true);

        Assert.Equal(expected, Glued(throughMaterial: false));
        Assert.True(kept.SatisfyFormula);
        Assert.False((kept with { Holes = expected.Holes, Shells = expected.Shells }).SatisfyFormula);

        static ShellCounts Glued(bool throughMaterial)
        {
            var piece = Of(Cube(1), Cube(1).At(1, 1, 0));
            foreach (var twins in new[] { piece.At(1, 1, 0), piece.At(1, 1, 1) })
                piece.GlueVertices(twins[0], twins[1]);
            var edges = piece.Along(1, 1, 0, 1, 1, 1);
            piece.GlueEdges(edges[0], edges[1], throughMaterial);
            return piece.Scene.CountShells();
        }
    }

    [Fact]
    public void A_model_with_faces_out_of_order_fails_the_formula_with_the_holes_that_were_kept()
    {
        var model = Merge(
            Plate(2, 2),
            Plate(2, 2).Turned(90, 0, 0),
            Plate(2, 2).Turned(180, 0, 0),
            Plate(2, 2).Turned(0, -90, 0).At(0, -1, -1)
        );
        var store = model.Store;
        Assert.True(WithKeptHoles(model).SatisfyFormula);

        ReverseFacesAround(store, store.AllEdges.First(edge => store.FacesAround(edge).Count == 3));

        Assert.True(model.Scene.CountShells().SatisfyFormula);
        Assert.False(WithKeptHoles(model).SatisfyFormula);
    }

    [Fact]
    public void Sheets_in_an_order_that_fits_in_no_space_fail_the_formula()
    {
        var piece = Of(new Solid(Compound.Of([Cube(1).Shape, Cube(1).At(1, 0, 0).Shape])));
        piece.KillVolume(piece.Through(0, 0, 0)[0]);
        piece.KillVolume(piece.Through(2, 0, 0)[0]);
        AssertSound(piece);

        ReverseFacesAround(piece.Store, piece.Along(1, 0, 0, 1, 1, 0).Single());

        Assert.True(piece.Scene.CountShells().SatisfyFormula);
        Assert.StartsWith(Fault, piece.Validate()[0]);
    }

    [Fact]
    public void Solids_that_are_glued_across_each_other_fail_the_formula()
    {
        var piece = Of(Cube(1), Cube(1).At(1, 0, 0));
        foreach (var twins in new[] { piece.At(1, 0, 0), piece.At(1, 1, 0), piece.At(1, 0, 1) })
            piece.GlueVertices(twins[0], twins[1]);
        var along = piece.Along(1, 0, 0, 1, 1, 0);
        var up = piece.Along(1, 0, 0, 1, 0, 1);
        piece.GlueEdges(along[0], along[1]);
        AssertSound(piece);

        piece.Step(() => piece.GlueEdgesUnchecked(up[0], up[1], throughMaterial: true));

        Assert.True(piece.Scene.CountShells().SatisfyFormula);
        Assert.StartsWith(Fault, piece.Validate()[0]);
    }

    private static void ReverseFacesAround(Store store, EdgeId edge)
    {
        foreach (var use in store.CoedgesAround(edge).ToList())
            (store[use].RadialNext, store[use].RadialPrevious) = (store[use].RadialPrevious, store[use].RadialNext);
    }

    private static Model Cubes((int X, int Y, int Z)[] corners) =>
        Merge([.. corners.Select(at => Cube(1).At(at.X, at.Y, at.Z))]);

    // The Euler characteristic of all cells is C − Ch + Cc, which the operators keep. Take the wires and points in empty
    // space out of it, and each further zone of empty space that a vertex pinches, and S − H − Er is left.
    private static ShellCounts WithKeptHoles(Model model)
    {
        var store = model.Store;
        var kept = model.Counts;
        var loose = store.AllRegions.Where(IsEmpty).SelectMany(region => store[region].Loose).ToList();
        var wires = loose.Count(cell => cell.Kind == CellKind.Edge);
        var faceless = loose
            .SelectMany(store.ClosureOf)
            .Distinct()
            .Count(cell => cell.Kind == CellKind.Vertex && CyclesAt(cell.Vertex).Count == 0);
        var zones = store.AllVertices.Sum(vertex =>
            CyclesAt(vertex)
                .GroupBy(cycle => store.RegionAt(cycle.Side))
                .Where(cycles => IsEmpty(cycles.Key))
                .Sum(cycles => VertexZones.Count(store, vertex, [.. cycles]))
        );

        var walked = model.Scene.CountShells();
        var euler = kept.Complexes - kept.ComplexHoles + kept.ComplexCavities + wires - faceless;
        return walked with { Holes = walked.Shells - walked.EdgeRings - euler + (zones - walked.Vertices) };

        bool IsEmpty(RegionId region) => !store[region].Shape.IsVolume;

        List<VertexCycle> CyclesAt(VertexId vertex)
        {
            var cycles = VertexLink
                .Cycles(store, vertex)
                .ConvertAll(cycle => new VertexCycle(store.SideOf(cycle[0]), cycle[0]));
            var ringed = store.RingFaceOf(vertex);
            if (ringed != default)
                cycles.AddRange([new(new Side(ringed, true), default), new(new Side(ringed, false), default)]);
            return cycles;
        }
    }
}
