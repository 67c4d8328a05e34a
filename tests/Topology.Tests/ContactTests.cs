namespace FeatureHistory.Topology.Tests;

/// <summary>Counts are vertices, edges, faces, rings and volumes.</summary>
public class ContactTests
{
    [Fact]
    public void Boxes_that_overlap_at_a_corner_make_three_volumes()
    {
        var model = Merge(Cube(10), Cube(10).At(5, 5, 5));

        Assert.Equal((22, 36, 18, 0, 3), model.Cells());
        Assert.Equal((1875, 1050, 1), (model.Result.Volume, model.Result.Area, model.Result.CountSolids()));
    }

    [Fact]
    public void Boxes_that_share_a_face_are_one_solid()
    {
        var model = Merge(Cube(10), Cube(10).At(10, 0, 0));

        Assert.Equal(((12, 20, 11, 0, 2), 1, 1000), (model.Cells(), model.Result.CountSolids(), model.Result.Area));
    }

    [Theory]
    [InlineData(0, 14, 23)]
    [InlineData(5, 16, 25)]
    [InlineData(10, 15, 24)]
    public void Boxes_that_share_an_edge_part_of_one_or_a_vertex_stay_two_solids(int lift, int vertices, int edges)
    {
        var model = Merge(Cube(10), Cube(10).At(10, 10, lift));

        Assert.Equal(
            ((vertices, edges, 12, 0, 2), 2, 1),
            (model.Cells(), model.Result.CountSolids(), model.Counts.Complexes)
        );
    }

    [Fact]
    public void An_identical_solid_only_adds_its_label()
    {
        var model = Merge(Cube(10));

        Assert.IsType<MarkPrimitive>(Assert.Single(model.Merge(2, Cube(10).Turned(0, 0, 90).At(10, 0, 0).Shape)));
    }

    [Fact]
    public void A_vertex_on_a_face_is_a_ring_of_it()
    {
        var model = Merge(Cube(10), Tetrahedron(5, 5, 10, 3, 3, 15, 8, 4, 15, 4, 8, 15));

        Assert.Equal(((12, 18, 10, 1, 2), 1), (model.Cells(), model.Counts.Complexes));
    }

    [Fact]
    public void An_edge_on_a_face_is_a_slit_in_it()
    {
        var model = Merge(Cube(10), Tetrahedron(3, 5, 10, 7, 5, 10, 5, 3, 14, 5, 7, 14));

        Assert.Equal((12, 18, 10, 1, 2), model.Cells());
        AssertMeshed(model);
    }

    [Fact]
    public void A_face_that_is_merged_over_an_edge_gets_the_same_slit()
    {
        var cube = Cube(10);
        var wedge = Tetrahedron(3, 5, 10, 7, 5, 10, 5, 3, 14, 5, 7, 14);

        Assert.Equal(Merge(cube, wedge).Digest, Merge(wedge, cube).Digest);
    }

    [Fact]
    public void A_solid_inside_a_solid_inside_a_solid_makes_two_cavities()
    {
        var model = Merge(Cube(10), Cube(6).At(2, 2, 2).Cut(), Cube(2).At(4, 4, 4));

        Assert.Equal((792, 2, 2), (model.Result.Volume, model.Result.CountSolids(), model.Counts.VolumeCavities));
    }

    [Fact]
    public void A_bar_through_a_block_gives_it_a_hole()
    {
        var model = Merge(Cube(10), Box(4, 4, 10).At(3, 3, 0));

        Assert.Equal(((16, 24, 12, 2, 2), 1, 0), (model.Cells(), model.Counts.VolumeHoles, model.Counts.ComplexHoles));
    }

    [Fact]
    public void A_lid_on_a_tube_on_a_plate_encloses_empty_space()
    {
        var tube = Prism(3, [0, 0, 6, 0, 6, 6, 0, 6], [1, 1, 5, 1, 5, 5, 1, 5]);
        var model = Merge(Box(6, 6, 1).At(0, 0, -1), tube, Box(6, 6, 1).At(0, 0, 3));
        Assert.Equal((1, 0), (model.Counts.ComplexCavities, model.Counts.ComplexHoles));

        model.Cancel(1, 3);
        Assert.Equal((0, 1), (model.Counts.ComplexCavities, model.Counts.ComplexHoles));
    }

    [Fact]
    public void A_gap_that_no_double_can_hold_is_still_a_gap()
    {
        var hair = new Rational(1, System.Numerics.BigInteger.Pow(10, 40));

        Assert.Equal(2, Merge(Cube(1).At(1_000_000, 0, 0), Cube(1).At(1_000_001 + hair, 0, 0)).Counts.Complexes);
        Assert.Equal(3, Merge(Cube(1).At(1_000_000, 0, 0), Cube(1).At(1_000_001 - hair, 0, 0)).Counts.Volumes);
    }

    [Fact]
    public void Faces_that_coincide_still_do_after_a_free_turn()
    {
        var model = Merge(Cube(10).Turned(17, 29, 43), Cube(10).At(10, 0, 0).Turned(17, 29, 43));

        Assert.Equal((12, 20, 11, 0, 2), model.Cells());
    }

    [Fact]
    public void Cancelling_the_step_of_Masudas_figure_13_joins_its_volumes()
    {
        var model = Merge(Rod(20, 10), Rod(15, 5).At(0, 0, 5).Cut(), Rod(8, 20), Rod(4, 20).Cut());
        Assert.Equal(8, model.Counts.Volumes);

        model.Cancel(2);
        Assert.Equal(5, model.Counts.Volumes);
        AssertClose(12960, model.Result.Volume);
    }

    [Fact]
    public void A_hole_takes_as_many_operators_among_400_others_as_alone()
    {
        var holes = Enumerable
            .Range(0, 400)
            .Select(i => Box(2, 2, 5).At(1 + i % 20 * 5, 1 + i / 20 * 5, 0).Cut())
            .ToArray();

        Assert.Equal(
            Merge(Box(100, 100, 5), holes[0]).Cancel(2).Count,
            Merge([Box(100, 100, 5), .. holes]).Cancel(2).Count
        );
    }
}
