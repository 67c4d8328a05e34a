using System.Text.Json;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Topology.Geometry;

namespace FeatureHistory.Features.Tests.Blends;

/// <summary>
/// Random edges of random parts are blended, anywhere in space, and some of the parts are shelled. Every vertex and
/// every triangle's centre must lie on the true surface, by a distance function that shares no code with the kernel. A
/// crack or a fin has faces that do not. FH_TEST_ROUNDS multiplies the number of seeds.
/// </summary>
public class BlendPropertyTests
{
    private const double Deviation = 0.04;

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, 6 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_turned_part_has_its_true_outline(int seed)
    {
        var random = new Random(seed);
        List<(double X, double Y)> corners = [(0, 0), (Between(random, 8, 14), 0)];
        for (var step = random.Next(2, 5); step > 0; step--)
        {
            var (radius, height) = corners[^1];
            corners.Add((radius, height + Between(random, 5, 8)));
            corners.Add(
                (
                    radius + (radius > 11 ? -1 : 1) * Between(random, 4.5, 6),
                    corners[^1].Y + random.Next(2) * Between(random, 2, 5)
                )
            );
        }

        corners.AddRange((corners[^1].X, corners[^1].Y + 6), (0, corners[^1].Y + 6));
        var blended = Enumerable.Range(1, corners.Count - 2).Where(i => i == 2 || random.Next(2) == 0).ToList();
        var (size, isChamfer) = (Between(random, 0.5, 2), random.Next(3) == 0);
        var outline = new TrueOutline([.. corners], blended, size, isChamfer);

        Check(
            random,
            [
                new
                {
                    id = "p",
                    kind = "revolve",
                    profile = Profile(corners),
                },
                Blend("f", size, isChamfer, blended.Select(i => Pair(i - 1, i))),
            ],
            (x, y, z) => outline.DistanceTo(Math.Max(1e-9, double.Hypot(x, y)), z)
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_prismatic_part_has_its_true_outline_and_rim(int seed)
    {
        var random = new Random(seed);
        var count = random.Next(4, 9);
        var corners = Enumerable
            .Range(0, count)
            .Select(i =>
                (Angle: 2 * Math.PI * (i + 0.3 * random.NextDouble()) / count, Radius: Between(random, 16, 30))
            )
            .Select(at =>
                (X: Math.Round(at.Radius * Math.Cos(at.Angle), 2), Y: Math.Round(at.Radius * Math.Sin(at.Angle), 2))
            )
            .ToArray();
        var turns = corners.Select((_, i) => TrueOutline.TurnAt(corners, i).Turn).ToList();

        // A mitre over a sharp concave corner is farther from it than the distance function would say.
        var blended = Enumerable
            .Range(0, count)
            .Where(i => Math.Abs(turns[i]) > 0.05 && (turns[i] < 0 || random.Next(2) == 0))
            .ToList();
        var radius = Between(random, 1.5, 2.5);
        var (rim, isChamfer) = (random.Next(4) == 0 ? radius : Between(random, 0.4, 1.4), random.Next(3) == 0);
        var outline = new TrueOutline(corners, blended, radius, isChamfer: false);
        const double Height = 12;
        List<object> features =
        [
            new
            {
                id = "p",
                kind = "extrude",
                height = Height,
                profile = Profile(corners),
            },
        ];
        if (blended.Count > 0)
            features.Add(Blend("v", radius, false, blended.Select(i => Pair((i + count - 1) % count, i))));
        features.Add(
            Blend(
                "f",
                rim,
                isChamfer,
                [
                    ["p/top", "p/side*"],
                ]
            )
        );

        Check(random, features, (x, y, z) => Math.Max(-z, Rim(outline.DistanceTo(x, y), z - Height)));

        double Rim(double across, double up)
        {
            if (isChamfer)
                return Math.Max(Math.Max(across, up), (across + up + rim) / Math.Sqrt(2));
            var (a, b) = (across + rim, up + rim);
            return double.Hypot(Math.Max(a, 0), Math.Max(b, 0)) + Math.Min(Math.Max(a, b), 0) - rim;
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_branch_or_a_cross_hole_has_the_fillet_of_a_rolling_ball(int seed)
    {
        var random = new Random(seed);
        var (main, branch, aside, ball) = (
            Between(random, 10, 14),
            Between(random, 3, 5),
            Between(random, -1.5, 1.5),
            Between(random, 0.8, 2)
        );

        // The ball runs outside the branch. It runs outside the pipe, too, unless the branch is a hole.
        var sign = seed % 2 == 0 ? 1 : -1;
        var centres = Enumerable.Range(0, 1440).Select(step => CentreAt(Math.PI * step / 720)).ToArray();
        object[] features =
        [
            new
            {
                id = "p",
                kind = "cylinder",
                radius = main,
                height = 40,
                rotate = new[] { 0, 90, 0 },
                at = new[] { -20, 0, 0 },
            },
            new
            {
                id = "q",
                kind = "cylinder",
                op = sign > 0 ? "add" : "cut",
                radius = branch,
                height = 24,
                at = new[] { 0, aside, 0 },
            },
            Blend(
                "f",
                ball,
                false,
                [
                    ["p/side", "q/side"],
                ]
            ),
        ];

        Check(random, features, Distance, mayBeShelled: false);

        (double X, double Y, double Z) CentreAt(double angle)
        {
            var y = aside + (branch + ball) * Math.Sin(angle);
            return ((branch + ball) * Math.Cos(angle), y, Math.Sqrt(Math.Pow(main + sign * ball, 2) - y * y));
        }

        double Distance(double x, double y, double z)
        {
            var toPipe = Math.Max(double.Hypot(y, z) - main, Math.Abs(x) - 20);
            var toBranch = Math.Max(double.Hypot(x, y - aside) - branch, Math.Max(-z, z - 24));
            var plain = sign > 0 ? Math.Min(toPipe, toBranch) : Math.Max(toPipe, -toBranch);
            var centre = centres.MinBy(at => Math.Pow(at.X - x, 2) + Math.Pow(at.Y - y, 2) + Math.Pow(at.Z - z, 2));
            var (dx, dy, dz) = (x - centre.X, y - centre.Y, z - centre.Z);
            var towardsPipe = -sign * (dy * centre.Y + dz * centre.Z) / (main + sign * ball);
            var towardsBranch = -(dx * centre.X + dy * (centre.Y - aside)) / (branch + ball);
            var cosine = sign * centre.Y * (centre.Y - aside) / (main + sign * ball) / (branch + ball);
            var isBetweenSprings = towardsPipe > cosine * towardsBranch && towardsBranch > cosine * towardsPipe;
            var length = Math.Sqrt(dx * dx + dy * dy + dz * dz);
            return isBetweenSprings && length < 2.5 * ball ? sign * (ball - length) : plain;
        }
    }

    private static double Between(Random random, double least, double most) =>
        Math.Round(least + (most - least) * random.NextDouble(), 2);

    private static double[][][] Profile(IEnumerable<(double X, double Y)> corners) =>
        [
            [.. corners.Select(at => new[] { Math.Round(at.X, 6), Math.Round(at.Y, 6) })],
        ];

    private static string[] Pair(int one, int other) => [$"p/side{one}", $"p/side{other}"];

    private static object Blend(string id, double size, bool isChamfer, IEnumerable<string[]> edges) =>
        isChamfer
            ? new
            {
                id,
                kind = "chamfer",
                distance = size,
                chain = true,
                edges,
            }
            : new
            {
                id,
                kind = "fillet",
                radius = size,
                chain = true,
                edges,
            };

    private static void Check(
        Random random,
        IEnumerable<object> features,
        Func<double, double, double, double> distance,
        bool mayBeShelled = true
    )
    {
        var wall = mayBeShelled && random.Next(2) == 0 ? Between(random, 0.5, 2.5) : 0;
        if (wall > 0)
            features = features.Append(
                new
                {
                    id = "s",
                    kind = "shell",
                    thickness = wall,
                    corners = "round",
                }
            );
        int[] rotate = random.Next(2) == 0 ? [0, 0, 0] : [random.Next(90), random.Next(90), random.Next(90)];
        var json = JsonSerializer.Serialize(
            new
            {
                deviation = Deviation,
                features = new[]
                {
                    new
                    {
                        kind = "group",
                        rotate,
                        features,
                    },
                },
            }
        );

        var made = Imported.FromJson(json);

        var back = AffineMap.Rotation(rotate[0], rotate[1], rotate[2]).Inverse();
        var rows = Enumerable.Range(0, 9).Select(i => back[i / 3, i % 3].ToDouble()).ToArray();
        var triangles = made.Part.Model.Result.Triangulate().Select(one => (Point[])[one.A, one.B, one.C]).ToList();
        var vertices = triangles.SelectMany(corners => corners).Distinct().Select(point => (Point[])[point]);
        var heights = triangles
            .Concat(vertices)
            .Select(corners => (Place: corners[0], Height: HeightOf(corners)))
            .ToList();
        var worst = heights.MaxBy(one => Miss(one.Height));
        Assert.True(Miss(worst.Height) <= Deviation, $"{worst.Place} is {Miss(worst.Height)} off in {json}");
        Assert.Equal(wall > 0, heights.Exists(one => one.Height < -2 * Deviation));
        Assert.True(made.Warnings.Count == 0, $"{made.Warnings.FirstOrDefault()} in {json}");
        Assert.Equal(1, made.Part.Model.Result.CountSolids());
        Assert.True(FreshMerge.Of(made.Part).Agrees);

        double Miss(double height) => Math.Min(Math.Abs(height), Math.Abs(height + wall));

        double HeightOf(Point[] corners)
        {
            var at = Enumerable.Range(0, 3).Select(axis => corners.Average(corner => corner[axis])).ToArray();
            return distance(Turned(0), Turned(3), Turned(6));

            double Turned(int row) => rows[row] * at[0] + rows[row + 1] * at[1] + rows[row + 2] * at[2];
        }
    }
}
