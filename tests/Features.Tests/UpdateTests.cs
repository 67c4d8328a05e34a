using FeatureHistory.Features.Updating;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class UpdateTests
{
    private const string Before = "difference() { union() { cube(9); A B C } D }";

    [Theory]
    [InlineData(Before, "")]
    [InlineData("difference() { union() { cube(9); cube(5); A B C } D }", "add cube6")]
    [InlineData("difference() { union() { cube(9); A C } D }", "remove cube3")]
    [InlineData("difference() { union() { cube(9); B C A } D }", "reorder cube2")]
    [InlineData(
        "difference() { union() { cube(9); A multmatrix([[1, 0, 0, 1]]) B C } D }",
        "rework cube3: at [20, 0, 0] -> [21, 0, 0]"
    )]
    [InlineData("difference() { union() { cube(8); A B C } D }", "rework cube1: size [9, 9, 9] -> [8, 8, 8]")]
    [InlineData(
        "difference() { union() { cube(9); A B C } D } sphere(r = 1);",
        "add difference1; add sphere1; reorder union1; reorder cube5"
    )]
    [InlineData("difference() { union() { cube(9); A C } B D }", "reorder cube3; rework cube3: op \"add\" -> \"cut\"")]
    public void A_saved_change_becomes_just_that_edit_and_ids_stay(string after, string edits)
    {
        var file = Csg(Spelled(Before));
        var wanted = Csg(Spelled(after));

        var update = new Update(file.Part.Design, wanted.Tree);
        file.Edit(update.Edits);

        Assert.Equal(edits, string.Join("; ", update.Edits.Select(edit => edit.Describe())));
        Assert.Equal(wanted.Digest, file.Digest);
    }

    [Fact]
    public void In_a_design_file_the_ids_decide()
    {
        var file = Listed(
            "{'id': 'a', 'kind': 'box', 'size': [1, 1, 1]}, {'kind': 'box', 'size': [2, 2, 2]}, {'kind': 'point'}"
        );
        var wanted = Listed(
            "{'kind': 'point'}, {'id': 'box1', 'kind': 'box', 'size': [1, 1, 1]}, {'kind': 'box', 'size': [3, 3, 3]}"
        );

        file.Edit(new Update(file.Part.Design, wanted.Tree).Edits);

        Assert.Equal(("point1 box1 a", wanted.Digest), (file.Ids, file.Digest));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Any_design_becomes_any_other_and_the_inverses_bring_it_back(bool hasIds)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var file = FromJson(RandomDesign(random, hasIds));
            var wanted = FromJson(RandomDesign(random, hasIds));
            var before = (Described(file), file.Digest);

            var edits = new Update(file.Part.Design, wanted.Tree).Edits;

            file.Edit(edits);
            Assert.Equal((seed, Described(wanted), wanted.Digest), (seed, Described(file), file.Digest));
            Assert.Empty(new Update(file.Part.Design, wanted.Tree).Edits);
            file.Edit(edits.Reverse().Select(edit => edit.Inverse()));
            Assert.Equal((seed, before), (seed, (Described(file), file.Digest)));
        }

        string Described(Imported file) =>
            DesignFile.Write(file.Part.Design) is var text && hasIds
                ? text
                : System.Text.RegularExpressions.Regex.Replace(text, "\"id\": \"\\w+\"", "");
    }

    private static string Spelled(string text) =>
        "ABCD"
            .Index()
            .Aggregate(text, (all, letter) =>
                all.Replace($"{letter.Item}", $"multmatrix([[1, 0, 0, {10 * letter.Index + 10}]]) cube(1);")
            );

    private static string RandomDesign(Random random, bool hasIds)
    {
        var ids = new Queue<int>(Enumerable.Range(0, 14).OrderBy(_ => random.Next()));
        var parameter = "pq"[random.Next(2)];
        return $"{{'parameters': {{'{parameter}': {random.Next(1, 3)}}}, 'features': [{Members()}]}}".Replace(
            '\'',
            '"'
        );

        string Members() =>
            string.Join(
                ", ",
                Enumerable.Range(0, random.Next(1, 5)).TakeWhile(_ => ids.Count > 0).Select(_ => Feature())
            );

        string Feature()
        {
            var start =
                (ids.Dequeue() is var id && hasIds ? $"{{'id': 'f{id}', " : "{")
                + $"'op': '{(random.Next(4) == 0 ? "cut" : "add")}', 'cancelled': {Flag(6)}, 'at': [{random.Next(2)}, 0, 0], ";
            return start
                + (
                    random.Next(3) == 0
                        ? $"'kind': 'group', 'sealed': {Flag(4)}, 'features': [{Members()}]}}"
                        : $"'kind': 'box', 'size': [{random.Next(1, 3)}, '{parameter}', 1]}}"
                );
        }

        string Flag(int oneIn) => random.Next(oneIn) == 0 ? "true" : "false";
    }
}
