namespace FeatureHistory.Topology.Tests;

/// <summary>Each test damages a sound model behind the operators' back.</summary>
public class ValidatorTests
{
    private readonly Model model = Merge(Cube(10), Box(4, 4, 10).At(3, 3, 0), Cube(10).At(10, 0, 0));

    private Store Store => model.Store;

    [Fact]
    public void A_broken_link_is_found()
    {
        var coedge = Store[Store.AllEdges.First()].FirstCoedge;
        Store[coedge].Next = coedge;

        AssertFinds("not linked both ways");
    }

    [Fact]
    public void A_face_in_the_wrong_region_is_found()
    {
        var side = Store[RegionId.Outside].Sides.First();
        Store.Place(side, Store.RegionAt(side.Mate));

        AssertFinds("two regions share a wedge");
    }

    [Fact]
    public void A_face_off_its_plane_is_found()
    {
        ref var plane = ref Store[Store.AllFaces.First()].Plane;
        plane = new Plane(plane.A, plane.B, plane.C, plane.D + 1);

        AssertFinds("off its plane");
    }

    [Fact]
    public void A_missing_label_is_found()
    {
        Store.RemoveOrigin(Store.AllVertices.First(), 1);

        AssertFinds("a primitive that its ends are not on");
    }

    [Fact]
    public void Wrong_counts_are_found_even_if_they_satisfy_the_formula()
    {
        Store.ChangeShape(RegionId.Outside, shells: 1, holes: 1);

        Assert.True(model.Counts.SatisfyFormula);
        AssertFinds("but is recorded with 2 and 1");
    }

    private void AssertFinds(string fault) => Assert.Contains(fault, string.Join("\n", model.Validate()));
}
