using System.Text.RegularExpressions;
using FeatureHistory.Features.Scripts;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

/// <summary>Steps are written without quotes or commas, and parted by semicolons. Measures are as in <see cref="Imported"/>.</summary>
public partial class ScriptTests
{
    private const string Cube = """
        mvfs a [0 0 0] top; mev b [2 0 0] top a; mev c [2 2 0] top b; mev d [0 2 0] top c; mef bottom top a d;
        mev A [0 0 2] top a; mev B [2 0 2] top b; mev C [2 2 2] top c; mev D [0 2 2] top d;
        mef front top A B; mef right top B C; mef back top C D; mef left top A D;
        """;

    private const string Corner = "MCV a [0 0 0]; MEV b [4 0 0] a; MEV c [0 3 0] a; MEF floor [b a c];";

    private const string Tent = Corner + "MEV d [0 0 2] a; MEF south [b a d]; MEF west [c a d];";

    // A second cube that has the edge from (2, 2, 0) to (2, 2, 2) in common with the first.
    private const string Pair =
        Cube + "Mvpo p [2 2 0]; Mev q [4 2 0] p; Mev r [2 4 0] p; Mel q r; Mf g [p q r]; lift x [0 0 2] g;";

    // A square of 4 by 4 that cuts through the cube at a quarter of its height.
    private const string Knife =
        Cube
        + "Mvpo p [-1 -1 0.5]; Mev q [3 -1 0.5] p; Mev r [3 3 0.5] q; Mev s [-1 3 0.5] r; Mel s p; Mf knife [p q r s];";

    // A second cube of 8, which overlaps the first by 1.
    private const string Overlap =
        Cube
        + "Mvpo p [1 1 1]; Mev q [3 1 1] p; Mev r [3 3 1] q; Mev s [1 3 1] r; Mel s p; Mf g [p q r s]; lift x [0 0 2] g;"
        + "connect_shells In top g; separate_shells;";

    // A wedge of 1 that stands on the cube with a face of ½.
    private const string Stacked =
        Cube
        + "Mvpo p [0 0 2]; Mev q [1 0 2] p; Mev r [0 1 2] p; Mel q r; Mf g [p q r]; lift x [0 0 2] g;"
        + "connect_shells In top g; separate_shells;";

    private static readonly (string Steps, string Measures)[] Worked =
    [
        (Overlap + "kill_shell topIn", "15 1 0 0"),
        (Overlap + "kill_shell In", "15 1 0 0"),
        (Overlap + "kill_shell top", "1 1 0 0"),
        (Stacked + "degstur topIn gIn; kill_shell top", "0 0 0.5 0"),
        (Stacked + "kill_shell gIn; make_vertex_edge mast [0 0 7] px", "9 1 0 3"),
        (Knife + "connect_shells In top knife; separate_shells; kill_shell top", "2 1 12 0"),
        (Knife + "connect_shells In knife top inner; separate_shells; kill_shell knifeIn; kill_shell knife", "6 1 0 0"),
        (Knife + "connect_shells In top knife outer; separate_shells; kill_shell top", "0 0 4 0"),
        (
            Tent
                + "MCV p [2 1.5 -1]; MEV q [2 -1.5 1] p; MEV r [-2 1.5 1] p; MEF lid [q p r]; connect_shells In floor lid;"
                + "extract_solids; kill_shell floor_2",
            "0.5 1 0 0"
        ),
        (Cube, "8 1 0 0"),
        (
            Cube
                + "semv m [1 0 0] [a b]; jekv m; mev x [1 1 2] top A; mev y [1 0.5 2] top x; mev z [0.5 1 2] top [x y]; kev z; kev y;"
                + "kemr [A x]; mekr top A x; kev x",
            "8 1 0 0"
        ),
        (Cube + "kef [A D]; mef again top A D; make_vertex_ring r [1 1 0] bottom; kill_vertex_ring r", "8 1 0 0"),
        (
            Cube
                + "mvfs p [0.5 0.5 2] f; mev q [1.5 0.5 2] f p; mev r [0.5 1.5 2] f q; mef foot f p r; mev s [0.5 0.5 5] f p; mef g f s q;"
                + "mef h f s r; kfmrh foot bottom; mfkrh sole bottom p; mvfs lone [9 9 9] skin; kvfs skin",
            "8.5 1 0 0"
        ),
        (
            Pair
                + "kvmrh c p; kvmrh C px; kehmr [c C] [c C]; mehkr [c C] right back; kehmr1 [c C] [c C]; mehkr1 [c C] right back;"
                + "mvkrh p c g",
            "12 2 0 0"
        ),
        (Corner + "gensol lid floor; make_vertex_ring r [1 1 0] lid; kill_vertex r; degstur floor lid", "0 0 6 0"),
        (Corner + "gensol lid floor; mev d [0 0 2] lid a; mef south lid d b; mef west lid d c", "4 1 0 0"),
        (
            "make_vertex_complex a [0 0 0]; make_vertex_complex x [9 9 9]; kill_vertex_complex x; make_vertex_complex b [4 0 0];"
                + "make_edge_kill_complex a b; kill_edge_make_complex [a b]; make_edge a b; make_vertex_edge c [0 3 0] a; make_edge_Chole b c;"
                + "make_face_kill_Chole f [a b c]; kill_face_make_Chole f; kill_edge_Chole [b c]; kill_vertex_edge c",
            "0 0 0 4"
        ),
        (
            Tent
                + "make_face_Ccavity roof [b c d]; kill_face_Ccavity roof; make_face roof [b c d]; make_volume_kill_Ccavity roof;"
                + "kill_volume_make_Ccavity roof; make_volume roof back",
            "4 1 0 0"
        ),
        (
            Cube
                + "make_vertex_Vcavity m [1 1 1]; make_edge_kill_Vcavity m a; make_edge_Vhole m b; make_face_kill_Vhole fin [a b m];"
                + "kill_face_make_Vhole fin; kill_edge_Vhole [m b]; kill_edge_make_Vcavity [m a]; kill_vertex_Vcavity m;"
                + "split_face low bottom a c; split_face high top A C; split_volume wall [a c C A]; join_volumes wall;"
                + "MRadf wall [a c C A]; KRadf wall",
            "8 1 0 0"
        ),
        (
            "Ms; Mvpo a [0 0 0]; Kvpo a; Ks; Mvpo a [0 0 0]; Mvpo b [1 0 0]; Mvpo c [2 0 0]; Mvpo d [3 0 0]; MelKpo a b; MeKpo b c;"
                + "KeMpo [b c]; MelKpo c d; MeKlpo b c; MRadv b; KRadv b; KeMlpo [b c]; KelMpo [c d]",
            "0 0 0 1"
        ),
        (
            "Mvpo a [0 0 0]; Mevl b [4 0 0] a; Mev c [0 3 0] b; Mel c a; Mf floor [a b c]; MvRadv p a; Mevl d [0 0 2] p; Mev q [4 0 0] d;"
                + "GRadv b q; Mel p q; GRade [a b] [p q]; Mf south [a b d]; KRade [a b]; MRade [a b]; URade [a b] south; URadv q b south;"
                + "Mel c d; Kel [c d]; Mev r [1 1 0] a; Mev s [2 1 0] r; Mev t [1 2 0] s; Mel t r; KeMlpo [a r]; Kf floor;"
                + "Mf floor [a b c] [r s t]; MeKl floor a r; KeMl [a r]; KfMpo floor; Mf floor [a b c] [r s t]",
            "0 0 9.5 0"
        ),
        (
            Corner
                + "lift x [0 0 1] floor; lift y [0 0 1] floorx; URadf lid floorx; GRadf floorx lid; KVolume floorxy; MVolume floorxy;"
                + "Kf floorxy",
            "6 1 12 0"
        ),
        (Corner + "MEV d [0 0 2] a; KEV d; KEF [b c]; MGE b c; KGE [b c]; MCV x [1 1 1]; KCV x", "0 0 0 7"),
        (
            Tent
                + "MGE b c; kill_edge [b c]; make_face roof [b c d];"
                + "KUME [b c] roof; MUKE [b c] [b c]; extract_solids",
            "4 1 0 0"
        ),
        (
            Corner
                + "make_vertex p [0 0 0]; make_vertex_edge q [4 0 0] p empty; MEV r [0 0 2] p; MEF wall [q p r]; weld [a b] [p q];"
                + "make_seam [p q]; kill_seam [a b]; unglue_edge [a b] wall; glue_edges [a b floor] [a b wall]; unglue_edge [a b] wall;"
                + "unglue_vertex p a wall; glue_vertices a p; unglue_face twin wall; glue_faces wall twin",
            "0 0 10 0"
        ),
        (
            "make_vertex_face_shell a [0 0 0] f; make_vertex_edge_in_face b [4 0 0] f a; make_vertex_edge_in_face c [0 3 0] f b;"
                + "split_face g f a c; split_edge m [2 0 0] [a b]; join_edges m; join_faces [a c]; split_face g f a c;"
                + "make_vertex_face_shell x [1 1 0] h; kill_face_make_ring h f; make_edge_kill_ring f a x; kill_edge_make_ring [a x];"
                + "make_face_kill_ring h f x; kill_vertex_face_shell h; kill_volume f; kill_face g",
            "0 0 6 0"
        ),
    ];

    public static TheoryData<int> WorkedNumbers => [.. Enumerable.Range(0, Worked.Length)];

    [Theory]
    [MemberData(nameof(WorkedNumbers))]
    public void A_worked_script_has_its_measures(int number) =>
        Assert.Equal(Worked[number].Measures, Run(Worked[number].Steps).Measures);

    [Fact]
    public void The_worked_scripts_use_every_operator() =>
        Assert.Empty(
            Script.Operators.Keys.Except(
                Worked.SelectMany(script => Split(script.Steps)).Select(step => step.Split(' ')[0])
            )
        );

    [Fact]
    public void The_manual_lists_every_operator() =>
        Assert.All(Script.Operators.Keys, name => Assert.Contains($"`{name}`", Page("operators")));

    [Fact]
    public void The_manual_gives_the_arguments_of_each_step() =>
        Assert.All(OwnOperators.All, step =>
            Assert.Contains($"| `{step.Key}` | {step.Value.Parameters} |".Replace("|  |", "| |"), Page("scripts"))
        );

    [Fact]
    public void The_example_in_the_manual_is_a_pyramid_with_a_mast() =>
        Assert.Equal("4 1 0 3", FromJson(Page("scripts").Split("```")[1]["json".Length..]).Measures);

    [Fact]
    public void The_second_example_in_the_manual_is_the_tip_of_a_pyramid() =>
        Assert.Equal("0.5 1 0 0", FromJson(Page("scripts").Split("```")[3]["json".Length..]).Measures);

    [Fact]
    public void A_script_is_placed_and_merged_like_any_primitive()
    {
        const string placed = "'op': 'cut', 'matrix': [[-1, 0, 0], [0, 1, 0], [0, 0, 1]], 'at': [1, 1, 1]}";
        const string block = "{'kind': 'box', 'size': [4, 4, 4]}, ";

        Assert.Equal(
            Listed(block + "{'kind': 'box', 'size': [2, 2, 2], " + placed).Digest,
            Listed(block + Feature(Cube)[..^1] + ", " + placed).Digest
        );
    }

    [Theory]
    [InlineData("mvfs a [0 0 0] f; mve b [1 0 0] f a", "step 2: unknown operator \"mve\"; did you mean")]
    [InlineData("[0 0 0]", "step 1 must start with an operator's name")]
    [InlineData("mvfs a [0 0 0]", "step 1 (mvfs): argument 3 is missing; expected mvfs NEW POINT NEW")]
    [InlineData("mvfs a [0 0] f", "steps[0][2] must be a list of 3 numbers, not [0, 0]")]
    [InlineData("mvfs a [0 0 0] f g", "\"g\" is one argument too many")]
    [InlineData("mvfs a [0 0 0] a", "the name 'a' is taken")]
    [InlineData("mvfs a [1e13 0 0] f", "has a coordinate beyond")]
    [InlineData("mvfs a [0 0 0] f", "after its last step, face 'f' has no area")]
    [InlineData("MCV a [0 0 0]; KCV a; KCV a", "step 3 (KCV): 'a' has been killed")]
    [InlineData("MCV a [0 0 0]; KCV a", "it has no cell")]
    [InlineData(Cube + "kev fornt", "nothing is called \"fornt\"; did you mean 'front'?")]
    [InlineData(Cube + "kev top", "'top' is a face, not a vertex")]
    [InlineData(Cube + "kev a", "step 14 (kev): vertex 'a' is not the free end of an edge")]
    [InlineData(Cube + "kef [a c]", "there is no edge between vertex 'a' and vertex 'c'")]
    [InlineData(Cube + "kill_edge [a b]", "the edge between vertex 'a' and vertex 'b' bounds a face")]
    [InlineData(Cube + "kill_face top", "face 'top' parts a volume from empty space; kill the volume first")]
    [InlineData(Cube + "mef f top A a", "vertex 'a' is not on face 'top'")]
    [InlineData(Cube + "mev x [1 1 2] top A; mev y [1 0.5 2] top A", "vertex 'A' has 2 corners in face 'top'")]
    [InlineData(Cube + "kvmrh a C", "vertex 'C' is at (2, 2, 2), and vertex 'a' at (0, 0, 0)")]
    [InlineData(Cube + "mev x [1 1 3] top A", "face 'top' is not planar")]
    [InlineData(Cube + "mev x [3 1 2] top A", "face 'top' crosses itself")]
    [InlineData(Cube + "make_vertex_ring x [3 1 2] top", "the ring of face 'top' through (3, 1, 2) does not lie in it")]
    [InlineData(Cube + "make_vertex_Vcavity m [1 1 1]; KVolume top", "vertex 'm' lies in the last volume")]
    [InlineData(Cube + "connect_shells In top left", "face 'left' is on the same shell as face 'top'")]
    [InlineData(Knife + "mev x [1 1 3] top A; connect_shells In top knife", "face 'top' is not planar")]
    [InlineData(Knife + "connect_shells In top knife both", "must be \"outer\" or \"inner\"")]
    [InlineData(Corner + "MVolume floor", "face 'floor' bounds no closed empty space")]
    [InlineData(
        Tent + "make_face_kill_Chole roof [b c d]",
        "it must lower the number of holes through complexes, but here that goes from 0 to 0"
    )]
    [InlineData(
        Pair + "kvmrh c p; kvmrh C px; kehmr [c C] [c C]; mehkr1 [c C] right back",
        "would change mates, as in mehkr"
    )]
    public void A_step_that_cannot_run_is_refused_by_number_and_cause(string steps, string cause) =>
        Assert.Contains(cause, Refusal(() => Run(steps)));

    [Fact]
    public void A_name_that_the_log_could_not_hold_is_refused() =>
        Assert.Contains(
            "control character",
            Refusal(() => Listed("{'kind': 'script', 'steps': [['MCV', 'a\\u0000', [0, 0, 0]]]}"))
        );

    [Fact]
    public void Any_change_of_one_argument_gives_a_shape_or_a_refusal()
    {
        var random = new Random(1);
        for (var round = 0; round < 1500; round++)
        {
            var steps = Split(Worked[random.Next(Worked.Length)].Steps);
            var words = Word().Matches(string.Join(';', steps));
            var old = words[random.Next(words.Count)];
            var other = words[random.Next(words.Count)].Value;
            var text = string.Join(';', steps).Remove(old.Index, old.Length).Insert(old.Index, other);

            var fault = Record.Exception(() => Assert.Empty(Run(text).Part.Model.Validate()));

            Assert.True(fault is null or InvalidInputException, $"{text}: {fault}");
        }
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, $"{name}.md"));

    private static string[] Split(string steps) =>
        steps.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string Feature(string steps) =>
        "{'kind': 'script', 'steps': ["
        + string.Join(
            ',',
            Split(steps)
                .Select(step =>
                    $"[{Word().Replace(step, word => char.IsLetter(word.Value[0]) ? $"'{word}'" : word.Value).Replace(' ', ',')}]"
                )
        )
        + "]}";

    private static Imported Run(string steps) => Listed(Feature(steps));

    [GeneratedRegex(@"[-\w.]+")]
    private static partial Regex Word();
}
