using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.SealedGroups;

namespace FeatureHistory.Features.Tests;

public class AutoSealingTests
{
    private const string Plate = "{'id': 'plate', 'kind': 'box', 'size': [30, 30, 1], 'at': [-9, -9, 0]}";
    private const string Far = "{'id': 'far', 'kind': 'box', 'size': [1, 1, 5], 'at': [20, 20, 0]}";

    [Theory]
    [InlineData("add", "plate sealed1 far")]
    [InlineData("cut", "plate sealed1 far")]
    [InlineData("add add cut", "sealed1 far")]
    public void A_crowd_is_sealed_by_itself_and_the_result_stays_the_same(string ops, string outside)
    {
        var open = Imported.Listed($"{Plate}, {Crowd(60, ops)}, {Far}");
        var closed = Sealed(open);

        Assert.Equal(outside, string.Join(' ', closed.Tree.Features.Select(tree => tree.Definition.Id)));
        Assert.Equal((open.Measures, open.Bounds), (closed.Measures, closed.Bounds));
        Assert.InRange(closed.Part.Model.Counts.Volumes, 1, open.Part.Model.Counts.Volumes / 4);
        Assert.Contains("sealed group 'sealed1'", open.Warnings.Single());
        Assert.Same(closed.Tree, AutoSealing.Of(closed.Tree, closed));
    }

    [Fact]
    public void Thirty_solids_around_one_point_and_a_lattice_stay_open()
    {
        var bars = Enumerable
            .Range(0, 120)
            .Select(i =>
                i % 2 == 0
                    ? $"{{'kind': 'box', 'size': [1, 120, 1], 'at': [{i}, 0, 0]}}"
                    : $"{{'kind': 'box', 'size': [120, 1, 1], 'at': [0, {i}, 0]}}"
            );
        foreach (var features in (string[])[Crowd(30, "add"), string.Join(',', bars)])
            Assert.Empty(Crowding.Find(Read(features).ToDesign(), Crowding.Explosive));
    }

    [Theory]
    [InlineData("", "{'kind': 'box', 'size': [1, 1, 1], 'on': 'b7/top'}")]
    [InlineData("{'kind': 'sheet', 'polygons': [[[0, 0, 9], [1, 0, 9], [0, 1, 9]]]},", Far)]
    public void A_crowd_with_a_sheet_in_it_or_a_reference_into_it_stays_open_with_a_warning(string within, string after)
    {
        var outline = Read($"{Crowd(30, "add")}, {within} {Crowd(30, "add", from: 30)}, {after}");
        var listener = Imported.Listed(Far);

        Assert.Equal(outline.Features.Count, AutoSealing.Of(outline, listener).Features.Count);
        Assert.Contains("keep them from being sealed", listener.Warnings.Single());
    }

    [Fact]
    public void Folding_in_steps_gives_the_solid_that_one_model_does()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var group =
                $"{{'kind': 'group', 'op': 'cut', 'rotate': [0, 0, 90], 'at': ['1/3', 0, 1], 'features': [{Crowd(3, "add", 90)}]}}";
            var trees = Read(
                $"{Crowd(9, "add add cut add xor cut intersect", 9 * seed + 100, seed)}, {group}, {Crowd(5, "add")}"
            ).Features;

            Assert.Equal(Plain(Sealing.InOneModel(trees)), Plain(InSteps(trees)));
        }

        static string Plain(Derived solid)
        {
            var model = new Topology.Model();
            model.Merge(1, solid.Shape);
            return model.MaterialOf(1).ToSolid().Fingerprint;
        }
    }

    [Fact]
    public void Where_no_two_members_share_a_plane_both_routes_give_one_digest_and_the_same_names()
    {
        string[] ops = ["add", "add", "cut", "add", "xor", "cut", "add"];
        for (var seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            var boxes = Enumerable
                .Range(0, 10)
                .Select(i => Box(i, ops[i % ops.Length], _ => $"{random.Next(3)} + {i}/16"));
            var trees = Read(string.Join(',', boxes)).Features;
            var whole = Sealing.InOneModel(trees);
            var inSteps = InSteps(trees);

            Assert.Equal((seed, DigestOf(whole), whole.Faces), (seed, DigestOf(inSteps), inSteps.Faces));
        }
    }

    // The digests are the first release's. The other route would divide the faces otherwise, so they pin the choice.
    [Theory]
    [InlineData(29, "0c4538ed58f3deebe5b9e85463578e5a", false)]
    [InlineData(30, "09353df226045ae2ee446c5712f1c53f", true)]
    public void The_route_changes_at_just_the_released_crowd(int count, string digest, bool isInSteps)
    {
        var boxes = Enumerable
            .Range(0, count)
            .Select(i =>
                Box(i, i % 4 == 2 ? "cut" : "add", axis => $"{new[] { i % 3, i / 3 % 4, i * i % 5 }[axis]}/10")
            );
        var members = string.Join(',', boxes);
        var trees = Read(members).Features;

        Assert.Equal(digest, Imported.Listed($"{{'kind': 'group', 'sealed': true, 'features': [{members}]}}").Digest);
        Assert.Equal(isInSteps, digest == DigestOf(InSteps(trees)));
        Assert.Equal(!isInSteps, digest == DigestOf(Sealing.InOneModel(trees)));
    }

    [Fact]
    public void An_edit_of_a_crowd_repeats_only_the_steps_that_it_reaches()
    {
        var made = Imported.Listed($"{{'id': 'g', 'kind': 'group', 'sealed': true, 'features': [{Crowd(64, "add")}]}}");
        var steps = new List<int> { FreshSteps() };

        made.Rework("g", "{'at': [1, 0, 0]}");
        steps.Add(FreshSteps());
        made.Rework("b5", "{'size': [8, 7, 7]}");
        steps.Add(FreshSteps());

        // The members, three levels of unions, the run's place in the fold, and the whole.
        Assert.Equal([64 + 21 + 2, 0, 1 + 3 + 2], steps);
        Assert.True(Drafting.FreshMerge.Of(made.Part).Agrees);

        int FreshSteps() => PartialResults.Of(made.Part, made.Part.Design.Named("g").Key).Fresh;
    }

    private static Derived InSteps(IEnumerable<FeatureTree> trees) =>
        new StepwiseFold(new PartialResults()).Fold(trees).Solid;

    private static string Box(int number, string op, Func<int, string> at) =>
        $"{{'id': 'b{number}', 'kind': 'box', 'op': '{op}', 'size': [7, 7, 7], 'at': ['{at(0)}', '{at(1)}', '{at(2)}']}}";

    private static string DigestOf(Derived solid)
    {
        var model = new Topology.Model();
        model.Expression.Insert(1, Topology.Extraction.BooleanOp.Add);
        model.Merge(1, solid.Shape);
        return model.Digest;
    }

    private static Imported Sealed(Imported open) =>
        Imported.FromJson(DesignFile.Write(AutoSealing.Of(open.Tree, open)));

    private static DesignTree Read(string features) =>
        InputFormats.Read(
            new InputFile(
                "part.json",
                System.Text.Encoding.UTF8.GetBytes($"{{'features': [{features}]}}".Replace('\'', '"'))
            ),
            Imported.Listed("")
        );

    // Boxes on a small grid that all hold one point.
    private static string Crowd(int count, string ops, int from = 0, int seed = 0)
    {
        var random = new Random(seed + from);
        var words = ops.Split(' ');
        return string.Join(
            ',',
            Enumerable
                .Range(from, count)
                .Select(i =>
                    $"{{'id': 'b{i}', 'kind': 'box', 'op': '{words[(i - from) % words.Length]}', 'size': [7, 7, 7],"
                    + $" 'at': [{random.Next(3)}, {random.Next(3)}, {random.Next(3)}]}}"
                )
        );
    }
}
