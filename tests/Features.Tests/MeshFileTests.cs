using System.IO.Compression;
using System.Text;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

/// <summary>Every sample is the corner that the plane x + y + z = 1 cuts off.</summary>
public class MeshFileTests
{
    internal const string Off = "OFF\n4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 2 0 3\n";

    private const string Obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n";

    private const string Mesh = """
        <mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/><vertex x="0" y="0" z="1"/>
        </vertices><triangles><triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/><triangle v1="1" v2="2" v3="3"/>
        <triangle v1="2" v2="0" v3="3"/></triangles></mesh>
        """;

    private static readonly string[] Corners = ["0 0 0", "1 0 0", "0 1 0", "0 0 1"];
    private static readonly int[] Triangles = [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3];

    private static readonly string Stl =
        "solid größe #1\n"
        + string.Concat(
            Triangles
                .Chunk(3)
                .Select(face =>
                    $"facet normal nan 0 0\nouter loop\n{string.Concat(face.Select(i => $"vertex {Corners[i]}\n"))}endloop\nendfacet\n"
                )
        )
        + "endsolid größe\n";

    private static readonly string Digest = Text("a.off", Off).Digest;

    public static TheoryData<string, string> Spellings =>
        new()
        {
            { "a.STL", Stl.ToUpperInvariant().Replace("\n", "\r\n") },
            { "a.stl", Stl.Replace(" #1", "").Replace('\n', ' ') },
            { "a.stl", Stl.Replace(" 1", "\t+1,000e+00") + Stl },
            {
                "a.obj",
                "# a note\nmtllib a.mtl\no größe\nvn 0 0 1\n"
                    + Obj.Replace("f 1 3 2", "s off\nf -4//1 \\\n -2//1 -3//1 # last")
            },
            { "a.obj", Obj.Replace("v 0 0 1", "v 0 0 1 0.5 0.5 0.5").Replace(" 4", " 4/1/1") },
            { "a.off", Off.Replace("OFF\n", "# a note\nCOFF ").Replace("3 2 0 3", "3 2 0 3 255 0 0") },
            { "a.off", Off.Replace("OFF\n", "OFF") },
            { "a.off", Off.Replace("OFF\n", "") },
        };

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Every_spelling_and_encoding_gives_the_same_solid(string name, string text) =>
        Assert.All([Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1], encoding =>
            Assert.Equal(Digest, new Imported(name, [.. encoding.Preamble, .. encoding.GetBytes(text)]).Digest)
        );

    [Fact]
    public void A_binary_STL_is_known_by_its_length_and_its_numbers_are_the_decimals_that_were_meant()
    {
        var file = new Imported("a.stl", Binary(0.1f));

        Assert.Equal(Text("a.off", Off.Replace("1 0 0\n0 1 0\n0 0 1", ".1 0 0\n0 .1 0\n0 0 .1")).Digest, file.Digest);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_damaged_binary_STL_says_how()
    {
        Assert.Contains(
            "a.stl: it is a binary STL that is cut short: 4 triangles take 284 bytes",
            Refusal(() => new Imported("a.stl", Binary(1)[..^9]))
        );
        Assert.Contains(
            "triangle 1 has a corner that is not finite",
            Refusal(() => new Imported("a.stl", Binary(float.NaN)))
        );
        Assert.Contains("the 2 bytes after", Assert.Single(new Imported("a.stl", [.. Binary(1), 13, 10]).Warnings));
    }

    [Theory]
    [InlineData("a.stl", "endsolid größe", "", "line 29: the file is cut short")]
    [InlineData("a.stl", "vertex 0 1 0", "vertex 0 1", "line 5: a point needs 3 numbers, and there are 2")]
    [InlineData("a.stl", "vertex 0 1 0", "", "line 8: a facet needs 3 vertices, and has 2")]
    [InlineData("a.stl", "solid", "ply", "line 1: expected 'solid', but found \"ply\"")]
    [InlineData("a.obj", "f 2 3 4", "f 2 3 5", "line 7: there is no vertex 5")]
    [InlineData("a.obj", "f 2 3 4", "f 0 3 4", "line 7: there is no vertex 0")]
    [InlineData("a.obj", "v 0 1 0", "v 0 inf 0", "line 3: 'inf' is not a number")]
    [InlineData("a.obj", "f 2 3 4", "surf 0 1 0 1", "line 7: free-form")]
    [InlineData("a.off", "4 4 0", "4 900000 0", "it ends before face 5 of 900000")]
    [InlineData("a.off", "4 4 0", "4 3 0", "line 10: the file goes on after the 3 faces")]
    [InlineData("a.off", "3 1 2 3", "4 1 2 3", "line 9: a face of 4 vertices lists 3")]
    [InlineData("a.off", "OFF", "4OFF", "line 1: expected 'OFF'")]
    public void A_fault_is_refused_by_file_and_line(string name, string old, string written, string refusal)
    {
        var message = Refusal(() => Text(name, SampleOf(name).Replace(old, written)));

        Assert.StartsWith(name + ": ", message);
        Assert.Contains(refusal, message);
    }

    [Fact]
    public void An_open_mesh_is_a_sheet_and_the_warning_says_where()
    {
        var file = Text("a.obj", Obj.Replace("f 2 3 4\n", ""));

        Assert.Equal("0 0 1.5 0", file.Measures);
        Assert.Matches(
            @"^a.obj: the mesh is open along the edge from \(0, ., .\) to .*, and along 2 more",
            Assert.Single(file.Warnings)
        );
    }

    [Fact]
    public void A_3MF_places_its_components_in_its_unit_also_from_other_parts()
    {
        var file = new Imported(
            "a.3MF",
            Package(
                """unit="centimeter" requiredextensions="p" """,
                """
                <object id="2" name="pair"><components><component objectid="1" p:path="/3D/Other%20part.model"/>
                <component objectid="1" p:path="/3d/other part.model" transform="0 1 0 -1 0 0 0 0 1 -1 0 0"/></components></object>
                <object id="3" type="support">MESH</object>
                """,
                """<item objectid="2" transform="1 0 0 0 1 0 0 0 -1 0 0 5"/><item objectid="3"/>"""
            )
        );

        Assert.Equal(("mesh1 mesh2", "-20 0 40 to 10 10 50"), (file.Ids, file.Bounds));
        Assert.Equal(
            """{ "colour": "#ff8000", "note": "pair" }""",
            file.Part.Design.AttributesOf(file.Part.Design.Named("mesh2")).ToString()
        );
    }

    [Theory]
    [InlineData("unit='inches'", "", "3D/main.model: line 1: unknown unit 'inches'; did you mean 'inch'?")]
    [InlineData("xmlns:b='urn:beams' requiredextensions='b'", "", "it requires the extension urn:beams")]
    [InlineData("", "", "there is no object 1")]
    [InlineData(
        "",
        "<object id='1'><components><component objectid='1'/></components></object>",
        "object 1 contains itself"
    )]
    [InlineData(
        "",
        "<object id='1'><components><component objectid='1' p:path='/etc/a'/></components></object>",
        "it has no part etc/a"
    )]
    [InlineData(
        "",
        "<object id='1'><mesh><triangles><triangle v1='0'/></triangles></mesh></object>",
        "v1 must be a whole number"
    )]
    [InlineData(
        "",
        "<object id='1'><mesh><vertices><vertex x='1,5'/></vertices></mesh></object>",
        "'1,5' is not a number"
    )]
    [InlineData("", "<object", "not valid XML")]
    public void A_faulty_3MF_is_refused(string attributes, string resources, string refusal) =>
        Assert.Contains(
            refusal,
            Refusal(() => new Imported("a.3mf", Package(attributes, resources, "<item objectid='1'/>")))
        );

    [Fact]
    public void Components_that_double_at_each_level_are_refused()
    {
        var objects = Enumerable
            .Range(1, 60)
            .Select(i =>
                $"<object id='{i}'><components><component objectid='{i - 1}'/><component objectid='{i - 1}'/></components></object>"
            );

        Assert.Contains(
            "a build may have",
            Refusal(() =>
                new Imported(
                    "a.3mf",
                    Package("", "<object id='0'>MESH</object>" + string.Concat(objects), "<item objectid='60'/>")
                )
            )
        );
    }

    [Theory]
    [InlineData("a.stl")]
    [InlineData("a.obj")]
    [InlineData("a.off")]
    [InlineData("binary.stl")]
    [InlineData("a.3mf")]
    public void A_damaged_file_gives_a_part_or_a_refusal_and_nothing_else(string name)
    {
        var random = new Random(5);
        var sample = name switch
        {
            "binary.stl" => Binary(1),
            "a.3mf" => Package("", "<object id='1'>MESH</object>", "<item objectid='1'/>"),
            _ => Encoding.UTF8.GetBytes(SampleOf(name)),
        };

        var outcomes = Enumerable
            .Range(0, 1000)
            .Select(_ =>
                sample
                    .Select(old => random.Next(sample.Length) > 1 ? old : (byte)"0123 -.e\n/\0\u00ff"[random.Next(12)])
                    .ToArray()
            )
            .Select(bytes => Record.Exception(() => new Imported(name, bytes)))
            .Select(fault => fault is InvalidInputException ? "refused" : fault?.ToString() ?? "read");

        Assert.Equal(["read", "refused"], outcomes.Distinct().Order(StringComparer.Ordinal));
    }

    private static string SampleOf(string name) =>
        name switch
        {
            "a.stl" => Stl,
            "a.obj" => Obj,
            _ => Off,
        };

    private static Imported Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    private static byte[] Binary(float size) =>
        [
            .. Encoding.ASCII.GetBytes("solid corner".PadRight(80)),
            4,
            0,
            0,
            0,
            .. Triangles
                .Chunk(3)
                .SelectMany(face =>
                    face.Prepend(0)
                        .SelectMany(i =>
                            Corners[i].Split(' ').SelectMany(digit => BitConverter.GetBytes(size * int.Parse(digit)))
                        )
                        .Concat(new byte[2])
                ),
        ];

    private static byte[] Package(string attributes, string resources, string build)
    {
        const string Spec = "http://schemas.microsoft.com/3dmanufacturing";
        using var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            Add(
                "_rels/.rels",
                $"<Relationships><Relationship Target='/3D/main.model' Type='{Spec}/2013/01/3dmodel'/></Relationships>"
            );
            Add("3D/main.model", Model(attributes, resources, build));
            Add(
                "3D/other part.model",
                Model(
                    "",
                    "<basematerials id='9'><base displaycolor='#FF8000FF'/></basematerials><object id='1' pid='9' pindex='0'>MESH</object>",
                    ""
                )
            );

            void Add(string name, string text)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return content.ToArray();

        static string Model(string attributes, string resources, string build) =>
            $"<model xmlns='{Spec}/core/2015/02' xmlns:p='{Spec}/production/2015/06' {attributes}>"
            + $"<resources>{resources.Replace("MESH", Mesh)}</resources><build>{build}</build></model>";
    }
}
