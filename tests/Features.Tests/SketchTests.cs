using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Drafting;
using static FeatureHistory.Features.Tests.Drawn;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class SketchTests
{
    private const string Body = "{'id': 'body', 'kind': 'extrude', 'sketch': 's', 'height': 10}";
    private const string Block = "{'id': 'b', 'kind': 'box', 'size': [40, 20, 10]}";

    [Fact]
    public void A_rough_drawing_is_solved_exactly()
    {
        var plate = Made(Sketch("s", RoughPlate, PlateRules), Body);
        Assert.Equal(Listed(Block).Digest, plate.Digest);

        plate.Rework("s", "{'constraints.width.value': '100/3'}");
        Assert.Equal(Listed("{'kind': 'box', 'size': ['100/3', 20, 10]}").Digest, plate.Digest);
        Assert.Equal("bottom east north south top west", plate.FacesOf("body"));
    }

    [Theory]
    [InlineData("horizontal a", null, "0 2 6 2")]
    [InlineData("vertical a.from a.to", null, "3 0 3 4")]
    [InlineData("coincident a.to origin", null, "-6 -4 0 0")]
    [InlineData("distanceX a", 10, "-2 0 8 4")]
    [InlineData("distanceY a.to", 7, "0 0 6 7")]
    [InlineData("on a.to x", null, "0 0 6 0")]
    [InlineData("midpoint origin a", null, "-3 -2 3 2")]
    [InlineData("symmetric a.from a.to y", null, "-3 2 3 2")]
    [InlineData("symmetric a.from a.to origin", null, "-3 -2 3 2")]
    [InlineData("distance a.to y", 9, "0 0 9 4")]
    [InlineData("angle a", 45, "0.5 -0.5 5.5 4.5")]
    [InlineData("angle -a y", -135, "0.5 -0.5 5.5 4.5")]
    [InlineData("perpendicular a y", null, "0 2 6 2")]
    public void A_line_moves_as_little_as_it_can(string words, int? value, string solved)
    {
        var line = Made(Sketch("s", Line("a", 0, 0, 6, 4), Rule("c", words, value))).Solved("s", 0);

        Assert.All(line.Split(' ').Zip(solved.Split(' ')), pair =>
            Assert.Equal(double.Parse(pair.Second), double.Parse(pair.First), 1e-4)
        );
    }

    [Theory]
    [InlineData("tangent c k", null, "9 0 4")]
    [InlineData("distance c k", 3, "12 0 4")]
    [InlineData("distance k.centre c", 6, "10 0 4")]
    [InlineData("distance y c", 2, "6 0 4")]
    [InlineData("tangent c y", null, "4 0 4")]
    [InlineData("perpendicular c k", null, "6.403124 0 4")]
    public void A_circle_keeps_the_side_on_which_it_is_drawn(string words, int? value, string solved)
    {
        var rules = Join(
            Rule("f", "fixed k"),
            Rule("r", "diameter c", 8),
            Rule("l", "on c.centre x"),
            Rule("t", words, value)
        );

        Assert.Equal(
            solved,
            Made(Sketch("s", Join(Circle("c", 11, 1, 3), Circle("k", 0, 0, 5)), rules)).Solved("s", 0)
        );
    }

    [Fact]
    public void Points_lie_on_ellipses_and_splines_and_lines_touch_them()
    {
        var geometry = Join(
            Dot("p", 3, 3),
            Dot("q", 1, 5),
            Line("l", -4, 7, 4, 7),
            "{'id': 'e', 'kind': 'ellipse', 'centre': [0, 0], 'major': [5, 0], 'minorRadius': 2}",
            "{'id': 'b', 'kind': 'spline', 'points': [[0, 0], [2, 8], [4, 0]]}"
        );
        var rules = Join(
            Rule("1", "fixed e"),
            Rule("2", "fixed b"),
            Rule("3", "on p e"),
            Rule("4", "distanceX p", 3),
            Rule("5", "on q b"),
            Rule("6", "distanceX q", 1),
            Rule("7", "horizontal l"),
            Rule("8", "tangent l e")
        );
        var made = Made(Sketch("s", geometry, rules));

        Assert.Equal(("3 1.6", "1 3", "-4 2 4 2"), (made.Solved("s", 0), made.Solved("s", 1), made.Solved("s", 2)));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(80)]
    [InlineData(4000)]
    public void A_hole_stays_inside_its_plate_whatever_the_width(double width)
    {
        var rules = Join(
            PlateRules,
            Rule("in", "distance eye.centre east", 0.25),
            Rule("up", "distance eye.centre south", 5)
        );
        var plate = Made(Sketch("s", Join(Circle("eye", 35, 5, 0.1), RoughPlate), rules));
        plate.Rework("s", $"{{'constraints.width.value': {width}}}");

        Assert.Equal($"{width - 0.25} 5 0.1", plate.Solved("s", 0));
    }

    [Fact]
    public void A_free_edge_gives_way_before_a_line_turns_over()
    {
        var levels = Enumerable
            .Range(0, 6)
            .Select(i => Rule($"h{i}", $"{(i % 2 == 0 ? "horizontal" : "vertical")} l{i}"));
        var rules = Join([
            Ring("l0", "l1", "l2", "l3", "l4", "l5"),
            .. levels,
            Rule("o", "coincident l0.from origin"),
            Rule("d", "distance l4", 60),
        ]);

        var corner = Made(Sketch("s", Polygon("l", 0, 0, 40, 0, 40, 10, 30, 10, 30, 20, 0, 20), rules));

        Assert.Equal("70 10 60 10", corner.Solved("s", 2));
    }

    [Fact]
    public void A_line_that_is_level_only_by_its_length_stays_exactly_level()
    {
        var rules = Join(
            Rule("a", "distance l", 4),
            Rule("b", "distanceX l", 4),
            Rule("c", "on l.from y"),
            Rule("d", "distanceY l.from", 100)
        );

        Assert.Equal("0 100 4 100", Made(Sketch("s", Line("l", 0, 50, 4, 50), rules)).SolutionOf("s").Entities[0]);
    }

    [Fact]
    public void A_step_up_becomes_a_step_down_if_its_dimensions_say_so()
    {
        var geometry = Join(Line("a", 0, 0, 10, 0), Line("riser", 10, 0, 10, 3), Line("b", 10, 3, 20, 3));
        var rules = Join(
            Rule("f", "fixed a"),
            Rule("j", "coincident a.to riser.from"),
            Rule("k", "coincident riser.to b.from"),
            Rule("p", "perpendicular a riser"),
            Rule("q", "parallel a b"),
            Rule("d", "distanceY b.to", -2)
        );

        var made = Made(Sketch("s", geometry, rules));

        Assert.Equal("10 0 10 -2", made.Solved("s", 1));
        Assert.Contains("'riser' run the other way", Assert.Single(made.Part.Design.Named("s").Outcome.Warnings));
    }

    [Fact]
    public void The_freedom_that_is_left_is_counted_and_placed()
    {
        var redundant = Join(
            PlateRules,
            Rule("again", "distance north", 40),
            Rule("too", "vertical west"),
            Rule("tells", "distance west")
        );
        var solution = Made(
                Sketch("s", Join(RoughPlate, Circle("eye", 5, 5, 1)), Join(redundant, Rule("r", "radius eye", 2)))
            )
            .SolutionOf("s");

        Assert.Equal((2, "[eye]"), (solution.Freedom, $"{solution.Loose}"));
    }

    [Theory]
    [InlineData("distanceX south", 41, "the constraints 'width' = 40 and 'bad' = 41 cannot both hold")]
    [InlineData(
        "vertical south",
        null,
        "the constraints 's' and 'bad' cannot both hold unless 'south' shrinks to nothing"
    )]
    [InlineData(
        "distance south.from east.to",
        61,
        "the constraints 'width' = 40, 'depth' = 20, 'bad' = 61 and 'south-east' cannot all hold"
    )]
    public void A_contradiction_names_only_what_it_needs(string words, int? value, string message) =>
        Assert.Equal(
            $"feature 's': {message}",
            Refusal(() => Made(Sketch("s", RoughPlate, Join(PlateRules, Rule("bad", words, value)))))
        );

    [Theory]
    [InlineData("radius south", 1, "constraint 'bad': radius takes a circle or an arc")]
    [InlineData("horizontal sout", null, "there is no entity 'sout'; did you mean 'south'?")]
    [InlineData("coincident south.centre origin", null, "the line 'south' has no point 'centre'")]
    [InlineData("horizontal south", 3, "horizontal takes no value")]
    [InlineData("distance south", -3, "value must be a number that is 0 or more")]
    public void A_constraint_that_means_nothing_is_refused(string words, int? value, string message) =>
        Assert.Contains(message, Refusal(() => Made(Sketch("s", RoughPlate, Rule("bad", words, value)))));

    [Fact]
    public void A_bad_outline_is_refused_with_the_place()
    {
        Assert.EndsWith("the outline is open at (37, -1), where nothing joins 'south.to'", Fault(RoughPlate));
        Assert.EndsWith("'l0' crosses 'l2' at (2, 2)", Fault(Polygon("l", 0, 0, 4, 4, 4, 0, 0, 4)));
        Assert.EndsWith("at (4, 2)", Fault(Join(Rectangle("l", 0, 0, 4, 4), Circle("c", 3, 2, 1))));
        Assert.Contains("branches at (4, 4)", Fault(Join(Rectangle("l", 0, 0, 4, 4), Line("d", 0, 0, 4, 4))));

        static string Fault(string geometry) => Refusal(() => Made(Sketch("s", geometry), Body));
    }

    [Theory]
    [InlineData("", 1000 - 360 + 40 + 10)]
    [InlineData("'regions': ['a2']", 1000)]
    [InlineData("'regions': ['b0', 'c1', 'd3']", 360 - 40 + 10)]
    public void Nested_loops_are_solid_and_hollow_in_turn(string regions, double volume)
    {
        var loops = Join(
            Rectangle("a", 0, 0, 10, 10),
            Rectangle("b", 2, 2, 8, 8),
            Rectangle("c", 4, 6, 6, 4),
            Rectangle("d", 20, 0, 21, 1)
        );
        var sketch = Sketch("s", Join(loops, Line("k", 0, 0, 30, 30, "'construction': true")));

        Assert.Equal(volume, Made(sketch, Body.Replace("}", $", {regions}}}")).Volume);
    }

    [Fact]
    public void A_circle_is_extruded_to_the_very_cylinder() =>
        Assert.Equal(
            Fine(0.01, "{'kind': 'cylinder', 'radius': 7, 'height': 10, 'at': [3, 4, 0]}").Digest,
            Fine(0.01, Sketch("s", Circle("c", 3, 4, 7)), Body).Digest
        );

    [Fact]
    public void A_sketch_follows_an_edge_and_keeps_its_side_of_it()
    {
        var geometry = Join(
            Circle("eye", 35, 10, 1),
            Line("rim", 40, 0, 40, 20, "'edge': ['b/top', 'b/right']"),
            Dot("tip", 40, 20, "'vertex': ['b/top', 'b/right', 'b/back']")
        );
        var rules = Join(Rule("in", "distance eye.centre rim", 5), Rule("down", "distanceY tip eye.centre", -4));
        var made = Made(
            Block,
            Sketch("s", geometry, rules, "'on': 'b/top'"),
            "{'id': 'h', 'kind': 'hole', 'sketch': 's', 'segments': 12}"
        );

        made.Rework("b", "{'size': [12, 30, 10]}");

        Assert.Equal(("7 26 1", 3600 - 30), (made.Solved("s", 0), made.Volume));
    }

    [Theory]
    [InlineData("", "0 0 34 0")]
    [InlineData(", 'after': 'b'", "0 0 50 0")]
    public void An_edge_is_followed_in_another_group_and_as_an_earlier_feature_left_it(string after, string solved)
    {
        var notch = "{'id': 'n', 'kind': 'box', 'op': 'cut', 'size': [30, 5, 10], 'at': [30, 0, 0]}";
        var sketch = Sketch("s", Line("rim", 0, 0, 30, 0, $"'edge': ['b/top', 'b/front']{after}"));
        var made = Made(
            $"{{'kind': 'group', 'features': [{Block}, {notch}]}}",
            $"{{'kind': 'group', 'features': [{sketch}]}}"
        );

        made.Rework("b", "{'size.0': 50}");
        made.Rework("n", "{'at.0': 34}");

        Assert.Equal(solved, made.Solved("s", 0));
    }

    [Fact]
    public void A_sketch_wakes_only_for_changes_at_the_edges_that_it_follows()
    {
        var notch = "{'id': 'n', 'kind': 'box', 'op': 'cut', 'size': [10, 5, 5], 'at': [10, 8, 5]}";
        var made = Made(Block, notch, Sketch("s", Line("rim", 0, 0, 40, 0, "'edge': ['b/top', 'b/front']")));

        Assert.Equal((0, "0 0 40 0"), (DerivationsOf("[20, 8, 5]"), made.Solved("s", 0)));
        Assert.Equal((1, "0 0 30 0"), (DerivationsOf("[30, 0, 5]"), made.Solved("s", 0)));
        Assert.Equal((1, "0 0 40 0"), (DerivationsOf("[30, 8, 5]"), made.Solved("s", 0)));

        int DerivationsOf(string place)
        {
            var design = made.Part.Design;
            var draft = new Draft(made.Part);
            draft.Apply(
                ReworkFeatureHandler.Decide(design, design.Named("n"), new([("at", ValueJson.Parse(place))]))[0]
            );
            draft.TakeOut(draft.FindOutdated());
            draft.MergeMissing();
            return draft.Derivations;
        }
    }

    [Theory]
    [InlineData(40, false)]
    [InlineData(90, true)]
    public void An_entity_that_could_follow_either_of_two_places_warns(int width, bool warns)
    {
        var made = Made(Block, Sketch("s", Dot("end", 39, 1, "'vertex': ['b/top', 'b/front']")));

        made.Rework("b", $"{{'size.0': {width}}}");

        Assert.Equal(warns, made.Part.Design.Named("s").Outcome.Warnings is not null);
    }

    [Fact]
    public void Loops_that_cross_are_united_if_the_feature_says_so()
    {
        var loops = Join(Rectangle("a", 0, 0, 6, 6), Rectangle("b", 2, 2, 8, 8), Rectangle("h", 3, 3, 5, 5));

        Assert.Equal(10 * (72 - 16 - 4), Made(Sketch("s", loops), Body.Replace("}", ", 'unite': true}")).Volume);
    }

    [Fact]
    public void Teeth_on_an_arc_that_overlaps_are_one_solid_with_their_wheel()
    {
        var tooth = Join(Arc("foot", "0, 0", "12, -5", "12, 5"), Line("a", 12, -5, 20, 0), Line("b", 20, 0, 12, 5));
        var gear = Fine(
            0.02,
            "{'kind': 'cylinder', 'radius': 13, 'height': 10}",
            Sketch("s", tooth),
            Body.Replace("}", ", 'overlap': ['foot']}"),
            "{'kind': 'pattern', 'of': ['body'], 'count': 7}"
        );
        var angle = 2 * Math.Asin(5 / 13.0);
        var rim = 13 * (2 * Math.PI - 7 * angle) + 14 * Math.Sqrt(89);
        var area = 169 * (Math.PI - 7 * angle / 2) + 7 * 100;

        Assert.Equal(1, gear.Part.Model.Result.CountSolids());
        Assert.Equal(10 * rim + 2 * area, gear.Part.Model.Result.Area, 4.0);
    }

    [Fact]
    public void A_sketch_follows_the_true_circle_of_a_round_edge()
    {
        var boss = "{'id': 'c', 'kind': 'cylinder', 'radius': 5, 'height': 10, 'segments': 14, 'at': [40, 3, 0]}";
        var geometry = Join(
            Arc("rim", "40, 3", "36, 0", "40, 8", "'edge': ['c/top', 'c/side']"),
            Circle("all", 0, 0, 1, "'edge': ['c/side', 'c/bottom']")
        );
        var made = Made(Block, boss, Sketch("s", geometry, more: "'on': 'b/top'"));

        Assert.Equal(("40 3 36 0 40 8 5", "40 3 5"), (made.Solved("s", 0), made.Solved("s", 1)));
    }

    [Fact]
    public void A_pocket_along_a_slanted_edge_leaves_no_skin()
    {
        var wedge = "{'id': 'w', 'kind': 'extrude', 'height': 10, 'profile': [[[0, 0], [30, 0], [0, 7]]]}";
        var geometry = Join(
            Polygon("l", 10, 5, 10, 2, 20, 2),
            Line("rim", 30, 0, 0, 7, "'edge': ['w/top', 'w/side1']")
        );
        var rules = Join(Ring("l0", "l1", "l2"), Rule("a", "on l2.from rim"), Rule("b", "on l2.to rim"));
        var made = Made(wedge, Sketch("s", geometry, rules, "'on': 'w/top'"), "{'kind': 'pocket', 'sketch': 's'}");

        Assert.Equal((1, 0), (made.Part.Model.Result.CountSolids(), made.Part.Model.Result.SurveySkin().Genus));
    }

    [Fact]
    public void A_sketch_copies_another_and_lies_on_a_datum()
    {
        var middle = "{'id': 'mid', 'kind': 'plane', 'between': ['b/top', 'b/bottom'], 'at': [1, 0, 0]}";
        var copy = Sketch(
            "t",
            Circle("twin", 0, 0, 1, "'copy': 's/c', 'construction': false"),
            more: "'on': 'mid/plane'"
        );
        var made = Made(
            Block,
            Sketch("s", Circle("c", 9, 9, 2)),
            middle,
            copy,
            "{'kind': 'pocket', 'sketch': 't', 'segments': 12}"
        );

        made.Rework("s", "{'geometry.c.radius': 3}");

        Assert.Equal(("8 9 3", 8000 - 5 * 27), (made.Solved("t", 0), made.Volume));
    }

    [Fact]
    public void What_is_made_from_a_cancelled_sketch_waits_for_it()
    {
        var plate = Made(Sketch("s", RoughPlate, PlateRules), Body);

        plate.Toggle("s");
        Assert.Equal(("it refers to 's', which is cancelled", 0), (plate.ErrorOf("body"), plate.Volume));
        plate.Toggle("s");
        Assert.Equal(8000, plate.Volume);
    }

    [Fact]
    public void A_sealed_group_may_hold_a_sketch() =>
        Assert.Equal(
            "0 0 5 to 40 20 15",
            Made(
                $"{{'kind': 'group', 'sealed': true, 'at': [0, 0, 5], "
                    + $"'features': [{Sketch("s", RoughPlate, PlateRules)}, {Body}]}}"
            ).Bounds
        );
}
