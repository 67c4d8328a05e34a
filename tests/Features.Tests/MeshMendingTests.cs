using System.IO.Compression;
using System.Text;
using FeatureHistory.Features.Files.Readers.Meshes;
using FeatureHistory.Features.Files.Writers;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class MeshMendingTests
{
    private const string Frame = "0 0,10 0,10 10,0 10,2 2,8 2,8 8,2 8";

    // A tetrahedron whose slanted face has a corner of its own in place of (10, 0, 0).
    private static readonly int[][] Faces =
    [
        [0, 2, 1],
        [0, 1, 3],
        [4, 2, 3],
        [0, 3, 2],
    ];

    [Theory]
    [InlineData("stl", "10 6.123234e-16 0")]
    [InlineData("binary", "10 6.123234e-16 0")]
    [InlineData("binary", "10.000001 0 0")]
    [InlineData("obj", "9.99999 0 0")]
    [InlineData("obj", "10 0 0.001")]
    [InlineData("off", "10 -1e-12 0")]
    [InlineData("3mf", "10 0.000001 0")]
    [InlineData("csg", "10 6.12323e-16 0")]
    public void A_gap_within_the_formats_precision_is_welded_to_the_rounder_point(string format, string corner)
    {
        var file = Tetrahedron(format, corner);

        Assert.Equal(Tetrahedron(format, "10 0 0").Digest, file.Digest);
        Assert.Equal(1000.0 / 6, file.Volume, 6);
        Assert.Contains("so they are welded", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("binary", "10.0001 0 0")]
    [InlineData("obj", "10.01 0 0")]
    [InlineData("obj", "10.000100001 0 0")]
    public void A_wider_gap_stays_open(string format, string corner)
    {
        var file = Tetrahedron(format, corner);

        Assert.Equal(0, file.Volume);
        Assert.Contains("the mesh is open", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_vertex_that_rounding_took_off_anothers_edge_is_put_into_it()
    {
        var file = Obj("0 0 0,10 0 0,0 10 0,0 0 10,3.33333 6.66666 0", "1 3 2,1 2 4,2 5 4,5 3 4,1 4 3");

        Assert.Equal(1000.0 / 6, file.Volume, 0.001);
        Assert.Equal(0, file.Part.Model.Result.SheetArea);
        Assert.Contains("welded", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_short_edge_on_the_rim_of_a_sheet_stays()
    {
        var file = Obj("0 0 0,10 0 0,10 0.00001 0,0 10 0", "1 2 3 4");

        Assert.Equal(4, file.Part.Model.Counts.Vertices);
        Assert.Contains("the mesh is open", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("1 2 3 4 1 5 8 7 6 5", 64)]
    [InlineData("5 8 7 6 5 1 2 3 4 1", 64)]
    [InlineData("1 5 6 7 8 5 1 4 3 2", 64)]
    [InlineData("1 2 3 4 1 8 7 6", 52)]
    [InlineData("1 2 3 4 1 5", 100)]
    [InlineData("1 2 4 3", 50)]
    public void A_flat_face_may_reach_a_hole_over_a_bridge_touch_itself_or_cross(string face, double area)
    {
        // In the plane z = 0.75 x, which stretches areas by 1.25.
        var points = Frame.Split(',').Select(at => $"{at} {0.75 * int.Parse(at.Split(' ')[0])}");

        Assert.Equal(1.25 * area, Obj(string.Join(',', points), face).Part.Model.Result.SheetArea, 9);
    }

    [Fact]
    public void A_tube_whose_bridged_ends_rounding_has_bent_is_one_solid()
    {
        var points =
            from z in new[] { 0, 5 }
            from at in Frame.Split(',').Select(at => Array.ConvertAll(at.Split(' '), int.Parse))
            select $"{0.955336 * at[0] + 0.14168 * at[1] + 0.259343 * z:F5} {0.877583 * at[1] - 0.479426 * z:F5}"
                + $" {-0.29552 * at[0] + 0.458013 * at[1] + 0.838387 * z:F5}";
        var file = Obj(
            string.Join(',', points),
            "5 6 7 8 5 1 4 3 2 1,9 10 11 12 9 13 16 15 14 13,1 2 10 9,2 3 11 10,3 4 12 11,4 1 9 12,6 5 13 14,7 6 14 15,8 7 15 16,5 8 16 13"
        );

        Assert.Equal(320, file.Volume, 0.01);
        Assert.Equal(448, file.Part.Model.Result.Area, 0.01);
        Assert.Equal(1, file.Part.Model.Result.CountSolids());
        Assert.Empty(file.Warnings);
    }

    // The volumes are those of OpenSCAD 2021.01 and 2025.07.
    [Theory]
    [InlineData("[0, 0, Z], [10, 0, W], [10, 10, Z], [0, 10, W]", 600)]
    [InlineData("[0, 0, Z], [5, -10, W], [6, 0, Z], [4, 10, W]", 360)]
    [InlineData("[0, 0, Z], [20, -40, W], [24, 0, Z], [16, 40, W]", 3840)]
    [InlineData("[0, 0, Z], [10, -3, W], [20, 0, Z], [10, 3, W]", 360)]
    public void A_bent_face_gets_OpenSCADs_diagonal_and_a_warning(string corners, double volume)
    {
        var file = Csg(Block(corners, low: 2, high: 8));

        Assert.Equal(volume, file.Volume);
        Assert.Matches("^part.csg: line 1: faces are not planar.* the volume, ", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_face_that_is_barely_bent_gets_no_warning_and_many_get_few()
    {
        const string Corners = "[0, 0, Z], [10, 0, W], [10, 10, Z], [0, 10, W]";
        Assert.Empty(Csg(Block(Corners, low: 8, high: 8.001)).Warnings);

        var many = Csg(string.Join('\n', Enumerable.Repeat(Block(Corners, low: 2, high: 8), 7)));
        Assert.Equal(["part.csg: 4 more polyhedra have bent faces"], many.Warnings[3..]);
    }

    [Theory]
    [InlineData("part.stl", "[1, 1, 0]", 1)]
    [InlineData("part.obj", "[1, 1, 0]", 1)]
    [InlineData("part.3mf", "[1, 1, 0]", 0)]
    [InlineData("part.stl", "[1, 1, 1]", 0)]
    [InlineData("part.stl", "[1, 0.5, 0]", 0)]
    public void An_edge_of_four_triangles_is_written_with_a_warning(string name, string at, int warnings)
    {
        var file = Listed($"{{'kind': 'box', 'size': [1, 1, 1]}}, {{'kind': 'box', 'size': [1, 1, 1], 'at': {at}}}");
        OutputFormats.WriterFor(name)(new Export("part", file.Part, file));

        Assert.Equal(warnings, file.Warnings.Count);
        Assert.All(file.Warnings, warning =>
            Assert.Matches(@"from \(1, 1, .\) to \(1, 1, .\) has 4 triangles:", warning)
        );
    }

    private static string Block(string corners, double low, double high)
    {
        var bottom = corners.Replace("Z", "0").Replace("W", "0");
        var top = corners.Replace("Z", $"{low}").Replace("W", $"{high}");
        return $"polyhedron([{bottom}, {top}], [[0, 1, 2, 3], [7, 6, 5, 4], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [3, 7, 4, 0]]);";
    }

    private static Imported Obj(string points, string faces) =>
        Text("obj", $"v {points.Replace(",", "\nv ")}\nf {faces.Replace(",", "\nf ")}\n");

    private static Imported Text(string extension, string text) =>
        new($"part.{extension}", Encoding.UTF8.GetBytes(text));

    private static Imported Tetrahedron(string format, string corner)
    {
        string[] points = ["0 0 0", "10 0 0", "0 10 0", "0 0 10", corner];
        return format switch
        {
            "stl" => Text(
                "stl",
                $"solid\n{Each(face => $"facet normal 0 0 0\n{string.Concat(face.Select(i => $"vertex {points[i]}\n"))}endfacet\n")}endsolid"
            ),
            "obj" => Obj(
                string.Join(',', points),
                Each(face => string.Join(' ', face.Select(i => i + 1)) + ",").TrimEnd(',')
            ),
            "off" => Text(
                "off",
                $"OFF 5 4\n{string.Join('\n', points)}\n{Each(face => $"3 {string.Join(' ', face)}\n")}"
            ),
            "csg" => Csg(
                $"polyhedron([[{string.Join("],[", points).Replace(' ', ',')}]], [{Each(face => $"[{face[2]},{face[1]},{face[0]}],")}]);"
            ),
            "3mf" => new Imported("part.3mf", ThreeMf(points)),
            _ => new Imported("part.stl", BinaryStl(points)),
        };
    }

    private static string Each(Func<int[], string> write) => string.Concat(Faces.Select(write));

    private static byte[] BinaryStl(string[] points)
    {
        var bytes = new List<byte>([.. new byte[80], .. BitConverter.GetBytes(Faces.Length)]);
        foreach (var face in Faces)
        {
            var numbers = face.SelectMany(i => points[i].Split(' ')).Select(float.Parse);
            bytes.AddRange([.. new byte[12], .. numbers.SelectMany(BitConverter.GetBytes), 0, 0]);
        }

        return [.. bytes];
    }

    private static byte[] ThreeMf(string[] points)
    {
        var vertices = points
            .Select(point => point.Split(' '))
            .Select(at => $"<vertex x='{at[0]}' y='{at[1]}' z='{at[2]}'/>");
        using var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            Add(
                "_rels/.rels",
                $"<Relationships><Relationship Target='/m' Type='{ThreeMfPackage.ModelRelation}'/></Relationships>"
            );
            Add(
                "m",
                $"<model xmlns='{ThreeMfReader.Core}'><resources><object id='1'><mesh>"
                    + $"<vertices>{string.Concat(vertices)}</vertices>"
                    + $"<triangles>{Each(face => $"<triangle v1='{face[0]}' v2='{face[1]}' v3='{face[2]}'/>")}</triangles>"
                    + "</mesh></object></resources><build><item objectid='1'/></build></model>"
            );

            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        return content.ToArray();
    }
}
