using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.References;

namespace FeatureHistory.Features.Tests;

public class NumberingTests
{
    private const string Plate = "0,0 40,0 40,20 0,20";
    private const string Comb = "0,0 50,0 50,9 40,9 40,5 35,5 35,9 25,9 25,5 20,5 20,9 0,9";
    private const string Hole = "5,5 8,5 5,8";
    private const string OtherHole = "15,5 18,5 15,8";

    [Theory]
    [InlineData(Plate, "0,0 50,0 50,30 0,30", "0 1 2 3")]
    [InlineData(Plate, "0,0 40,10 35,30 -5,20", "0 1 2 3")]
    [InlineData(Plate, "0,0 40,0 45,25 0,20", "0 1 2 3")]
    [InlineData(Plate, "0,0 40,0,90 40,20 0,20", "0 1 2 3")]
    [InlineData(Plate, "40,0 40,20 0,20 0,0", "3 0 1 2")]
    [InlineData(Plate, "0,0 0,20 40,20 40,0", "3 2 1 0")]
    [InlineData(Plate, "55,5 55,35 5,35 5,5", "3 0 1 2")]
    [InlineData(Plate, "0,0 35,0,90 40,5 40,20 0,20", "0 2 3 4")]
    [InlineData(Plate, "1,1 45,1 50,6 50,30 1,30", "0 2 3 4")]
    [InlineData(Plate, "0,0 40,0 40,20 20,30 0,20", "0 1 - 4")]
    [InlineData(Plate, "0,0 20,0 40,0 40,20 0,20", "- 2 3 4")]
    [InlineData(Plate, "0,0 40,0 0,20", "0 - - 2")]
    [InlineData("0,0 35,0 40,5 40,20 0,20", "0,0 40,0 40,15 35,20 0,20", "0 - 1 3 4")]
    [InlineData("0,0 20,0 40,0 40,20 0,20", Plate, "- - 1 2 3")]
    [InlineData("5,0,180 -5,0,180", "7,0,180 -7,0,180", "0 1")]
    [InlineData(Comb, "15,0 65,0 65,9 55,9 55,5 50,5 50,9 40,9 40,5 35,5 35,9 15,9", "0 1 2 3 4 5 6 7 8 9 10 11")]
    [InlineData(Plate + "|" + Hole + "|" + OtherHole, Plate + "|" + OtherHole + "|" + Hole, "0 1 2 3 7 8 9 4 5 6")]
    [InlineData(Plate + "|" + Hole + "|" + OtherHole, Plate + "|" + OtherHole, "0 1 2 3 - - - 4 5 6")]
    [InlineData(Plate + "|" + Hole, Plate + "|" + OtherHole, "0 1 2 3 4 5 6")]
    public void A_side_is_found_in_another_version_of_its_profile_or_is_gone(string was, string now, string numbers)
    {
        var names = Extruded(was).To(Extruded(now));

        var found = numbers.Split(' ').Select((_, side) => names.GetValueOrDefault($"side{side}", $"side{side}"));
        Assert.Equal(numbers, string.Join(' ', found.Select(name => FaceNames.IsGone(name) ? "-" : name[4..])));
    }

    [Fact]
    public void A_side_that_random_edits_leave_alone_is_found_and_no_other_is_taken_for_it()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var ring = Enumerable
                .Range(0, 24)
                .Select(i => $"{50 * Math.Cos(i * Math.PI / 12):F2},{30 * Math.Sin(i * Math.PI / 12):F2}")
                .ToList();
            var was = ring.Where((_, i) => i % 8 == 0 || random.Next(2) == 0).ToList();
            var now = ring.Where((point, i) => i % 8 == 0 || was.Contains(point) != (random.Next(6) == 0)).ToList();
            var start = random.Next(now.Count);
            now = [.. now[start..], .. now[..start]];
            if (random.Next(2) == 0)
                now.Reverse();

            var names = Extruded(string.Join(' ', was)).To(Extruded(string.Join(' ', now)));

            var kept = Sides(was).Select(side => Sides(now).IndexOf(side)).ToList();
            foreach (var (side, place) in kept.Index())
            {
                var name = names.GetValueOrDefault($"side{side}", $"side{side}");
                Assert.True(
                    place >= 0 ? name == $"side{place}" : !kept.Exists(other => name == $"side{other}"),
                    $"seed {seed}"
                );
            }
        }

        static List<string> Sides(List<string> points) =>
            [.. points.Select((point, i) => string.Join(' ', new[] { point, points[(i + 1) % points.Count] }.Order()))];
    }

    [Fact]
    public void The_faces_of_a_blend_follow_its_edges()
    {
        var names = Blend("front", "left").To(Blend("back", "right", "front"));

        Assert.Equal(("edge2", "former-edge1"), (names["edge0"], names["edge1"]));

        static Numbering Blend(params string[] sides)
        {
            var edges = string.Join(',', sides.Select(side => $"['b/top', 'b/{side}']"));
            return Of($"'kind': 'fillet', 'radius': 1, 'edges': [{edges}]");
        }
    }

    private static Numbering Extruded(string loops) =>
        Of($"'kind': 'extrude', 'height': 1, 'profile': [[[{loops.Replace(" ", "],[").Replace("|", "]],[[")}]]]");

    private static Numbering Of(string fields) =>
        new(
            FeatureReader.ReadDefinition((Value.Map)ValueJson.Parse($"{{{fields}}}".Replace('\'', '"'))),
            new Parameters()
        );
}
