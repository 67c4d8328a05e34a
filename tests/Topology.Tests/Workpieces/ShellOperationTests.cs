using static FeatureHistory.Topology.Tests.Workpieces.Hand;

namespace FeatureHistory.Topology.Tests.Workpieces;

public class ShellOperationTests
{
    [Fact]
    public void Connecting_leaves_one_shell_and_separating_leaves_the_union_and_the_intersection()
    {
        var piece = new Workpiece();

        var inner = piece.Connect(Cube(4).Shape, Box(2, 2, 6).At(1, 1, -1).Shape);
        AssertSound(piece);
        Assert.Equal((1, 8), (piece.Scene.CountShells().Shells, piece.Scene.CountShells().EdgeRings));

        piece.Separate();
        AssertSound(piece);
        Assert.Equal(new ShellCounts(32, 48, 22, 0, 0, 2, 0, 2), piece.Scene.CountShells());
        Assert.Single(piece.Scene.FindShells(), shell => inner.SetEquals(shell.Select(side => side.Face)));

        piece.UndoTo(0);
        Assert.Equal(new Workpiece().Dump(), piece.Dump());
    }

    [Theory]
    [InlineData(Family.Turned)]
    [InlineData(Family.GridBoxes)]
    [InlineData(Family.GridConvex)]
    [InlineData(Family.GridConcave)]
    [InlineData(Family.SharedApex)]
    public void It_agrees_with_merging_and_extracting(Family family)
    {
        var crossed = 0;
        ForSeeds(60, seed =>
        {
            var solids = new RandomModel(family, seed).Solids;
            var one = solids[0].As(BooleanOp.Add);
            var other = solids[1].As(BooleanOp.Add);
            var united = Merge(one, other);
            var common = Merge(one, other.As(BooleanOp.Intersect)).Result;
            var (union, intersection) = ShellOperation.Combine(one.Shape, other.Shape);

            AssertSame(united.Result, Merge(new Solid(union)).Result);
            AssertSame(common, intersection is null ? new Model().Result : Merge(new Solid(intersection)).Result);
            if (seed % 4 == 0)
                AssertConnectsAndSeparates(one, other);
            if (common.Volume > 0)
                crossed++;
        });
        Assert.True(crossed >= 5, $"only {crossed} pairs crossed");

        static void AssertSame(Result expected, Result actual)
        {
            AssertClose(expected.Volume, actual.Volume);
            AssertClose(expected.Area, actual.Area);
            Assert.Equal(
                (expected.CountSolids(), expected.SurveySkin().Genus),
                (actual.CountSolids(), actual.SurveySkin().Genus)
            );
        }
    }

    [Fact]
    public void Solids_that_share_a_face_give_their_union_and_a_dangling_face()
    {
        var piece = new Workpiece();

        var dangling = piece.Connect(Cube(4).Shape, Cube(2).At(4, 1, 1).Shape).ToList();
        Assert.Equal((1, 4), (piece.Scene.CountShells().Shells, piece.Scene.CountShells().EdgeRings));
        piece.Separate();

        // The union has 16 vertices, 24 edges, 11 faces and a ring. The flat shell has 4, 4 and 2.
        Assert.Equal(new ShellCounts(20, 28, 13, 0, 0, 1, 0, 2), piece.Scene.CountShells());
        piece.GlueFaces(dangling[0], dangling[1]);
        AssertSound(piece);
        piece.KillShell(piece.Through(0, 0, 0)[0]);
        Assert.Equal((0, 4), (Merge(piece).Result.Volume, Merge(piece).Result.SheetArea));
    }

    [Fact]
    public void A_dangling_face_comes_off_the_intersection_that_it_hangs_on()
    {
        // The hook lies against the cube's side from y = 0 to 2, and reaches 1 into it from there to y = 3.
        var hook = Prism(2, [4, 0, 6, 0, 6, 3, 3, 3, 3, 2, 4, 2]).At(0, 0, 1);
        var piece = new Workpiece();

        piece.Connect(Cube(4).Shape, hook.Shape);
        piece.Separate();
        var (union, intersection) = ShellOperation.Combine(Cube(4).Shape, hook.Shape);

        Assert.Equal(3, piece.Scene.CountShells().Shells);
        Assert.Equal((76, 0), Measures(union));
        Assert.Equal((2, 0), Measures(intersection));
    }

    [Fact]
    public void Equal_solids_are_their_own_union_and_intersection()
    {
        var (union, intersection) = ShellOperation.Combine(Cube(2).Shape, Cube(2).Shape);

        Assert.Equal(((8, 0), (8, 0)), (Measures(union), Measures(intersection)));
    }

    [Fact]
    public void A_solid_that_reaches_into_a_cavity_is_connected_with_its_wall()
    {
        var hollow = Merge(Cube(6), Cube(4).At(1, 1, 1).Cut());
        hollow.Expression.Insert(3, BooleanOp.Add);
        var box = new Solid(hollow.MaterialBefore(3).ToSolid());
        var pin = Box(2, 2, 4).At(2, 2, -1);

        var (union, intersection) = ShellOperation.Combine(box.Shape, pin.Shape);

        Assert.Equal(((164, 0), (4, 0)), (Measures(union), Measures(intersection)));
        AssertConnectsAndSeparates(box, pin);
    }

    [Fact]
    public void A_sheet_through_a_solid_gives_two_solids_and_a_sheet_with_a_hole()
    {
        var piece = new Workpiece();

        piece.Connect(Cube(4).Shape, Plate(6, 6).At(-1, -1, 1).Shape);
        AssertSound(piece);
        Assert.Equal(1, piece.Scene.CountShells().Shells);
        piece.Separate();

        // Two boxes, and the two sides of a frame, which are a torus.
        Assert.Equal(new ShellCounts(24, 32, 14, 0, 0, 2, 1, 3), piece.Scene.CountShells());
        piece.KillShell(piece.Through(0, 0, 4)[0]);
        Assert.Equal((16, 20), Measures(piece.ToShape()));
    }

    [Fact]
    public void Linked_by_its_outer_part_a_sheet_becomes_a_flange_and_its_inner_part_comes_free()
    {
        var piece = Of(Cube(4), Plate(6, 6).At(-1, -1, 1));

        var pieces = piece.ConnectShells(piece.Through(0, 0, 0)[0], piece.Through(-1, -1, 1)[0], linksOuterPart: true);
        piece.Separate();

        AssertSound(piece);
        Assert.Equal((2, 4), (piece.Scene.CountShells().Shells, piece.Scene.CountShells().EdgeRings));
        piece.KillShell(piece.Through(0, 0, 0)[0]);
        Assert.Equal(pieces.Single(made => made.IsInner).Piece, piece.Scene.Faces.Single());
        Assert.Equal((0, 16), Measures(piece.ToShape()));
    }

    [Fact]
    public void A_sheet_that_ends_inside_a_solid_does_not_divide_it()
    {
        var piece = new Workpiece();

        piece.Connect(Cube(4).Shape, Plate(3, 6).At(-1, -1, 1).Shape);
        piece.Separate();

        AssertSound(piece);
        Assert.Equal((1, 2), (piece.Scene.CountCells().Volumes, piece.Scene.CountShells().Shells));
        Assert.Equal((64, 10), Measures(piece.ToShape()));
    }

    [Fact]
    public void Crossing_sheets_become_one_complex_shell_with_four_cycles_where_they_cross()
    {
        var piece = new Workpiece();

        piece.Connect(Plate(2, 2).Shape, Sheet([1, 0, -1, 1, 2, -1, 1, 2, 1, 1, 0, 1]).Shape);
        piece.Separate();

        AssertSound(piece);
        Assert.Equal(new ShellCounts(10, 13, 8, 0, 3, 0, -3, 1), piece.Scene.CountShells());
        Assert.Equal(4, piece.Scene.EdgeCycles(piece.Along(1, 0, 0, 1, 2, 0).Single()).Count);
    }

    [Fact]
    public void A_sheet_keeps_its_front_when_it_is_connected()
    {
        var piece = Of(Cube(4));
        var sheet = piece.Facet(-1, -1, 1, -1, 5, 1, 5, 5, 1, 5, -1, 1);

        piece.ConnectShells(piece.Through(0, 0, 0)[0], sheet);

        Assert.Equal(-1, piece.Store.Normal(piece.Through(-1, -1, 1).Single()).Z.Sign);
    }

    [Theory]
    [InlineData(Family.GridConcave)]
    [InlineData(Family.SharedApex)]
    [InlineData(Family.Turned)]
    public void With_a_sheet_it_agrees_with_merging_and_extracting(Family family) => ForSeeds(20, seed =>
        {
            var random = new RandomModel(family, seed);
            var solid = random.Solids[0];
            var faces = random.Solids[1].Shape.Facets.Where(facet => facet.Loops.Length == 1).Skip(1);
            var sheet = new Solid(Thin.Sheet([.. faces.Select(facet => random.Solids[1].Shape.LoopsOf(facet)[0])]));
            var united = Merge(solid, sheet);
            var inside = united.Store.AllFaces.Where(face => united.Scene.IsRadial(face));

            var (union, intersection) = ShellOperation.Combine(solid.Shape, sheet.Shape);
            var piece = AssertConnectsAndSeparates(solid, sheet);

            AssertClose(united.Result.Volume, Measures(union).Volume);
            AssertClose(united.Result.SheetArea, Measures(union).SheetArea);
            AssertClose(
                inside.Sum(face => Measure.ToArea(Measure.Area(united.Store[face]))),
                intersection is null ? 0 : Measures(intersection).SheetArea
            );
            Assert.Equal(united.Counts.Volumes, piece.Scene.CountCells().Volumes);
            var placed = Merge(piece);
            Assert.Equal((united.Counts, united.Result.Volume), (placed.Counts, placed.Result.Volume));
        });

    [Fact]
    public void What_is_not_two_shells_of_planar_faces_is_refused()
    {
        var piece = Of(Cube(2));
        var bottom = piece.Through(0, 0, 0)[0];
        var bent = piece.Facet(1, 1, 1, 5, 1, 1, 5, 5, 2, 1, 5, 1);
        var flat = piece.Facet(1, 1, 1, 5, 1, 1, 1, 5, 1);
        piece.MakeVertexEdge(piece.At(5, 1, 1)[1], P(9, 9, 9));

        piece.AssertRefused("is on the same shell", () => piece.ConnectShells(bottom, piece.Through(2, 2, 2)[0]));
        piece.AssertRefused("is not planar", () => piece.ConnectShells(bottom, bent));
        piece.AssertRefused("is a wire", () => piece.ConnectShells(bottom, flat));
        piece.AssertRefused("no wire or lone point", () => piece.Connect(Cube(1).Shape, Dot(0, 0, 0).Shape));
    }

    [Fact]
    public void Crossing_sheets_give_a_solid_and_the_shell_that_remains()
    {
        var piece = Of(
            new Solid(
                Compound.Of([
                    .. from level in new[] { 0, 2 }
                    from turn in new[] { (0, 0, 0), (90, 0, 90), (0, -90, -90) }
                    select Plate(4, 4).At(-1, -1, level).Turned(turn.Item1, turn.Item2, turn.Item3).Shape,
                ])
            )
        );

        Assert.Equal(1, piece.ExtractSolids());

        AssertSound(piece);
        var objects = piece.Scene.FindObjects();
        Assert.Equal(6, Assert.Single(objects.Single(primitives => primitives[0].Dimension == 3)).Cells.Count);
        Assert.Equal((2, 8, 72), (objects.Count, Merge(piece).Result.Volume, Merge(piece).Result.SheetArea));
    }

    [Fact]
    public void An_open_shell_gives_no_solid() =>
        Assert.Equal(0, Of(Sheet([0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 0, 0, 1, 0, 0, 0, 0, 1])).ExtractSolids());

    private static (double Volume, double SheetArea) Measures(Shape shape)
    {
        var result = Merge(new Solid(shape)).Result;
        return (result.Volume, result.SheetArea);
    }

    private static Workpiece AssertConnectsAndSeparates(Solid one, Solid other)
    {
        var piece = new Workpiece();
        piece.Connect(one.Shape, other.Shape);
        AssertSound(piece);
        piece.Separate();
        AssertSound(piece);
        return piece;
    }
}
