using System.IO.Compression;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Files.Writers;

namespace FeatureHistory.Host.Tests;

public class ExportTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Cavity = "{'kind': 'box', 'op': 'cut', 'size': [2, 2, 2], 'at': [1, 1, 1]}";
    private const string Corner = "{'kind': 'box', 'size': [5, 5, 10], 'at': [40, 30, 0]}";

    [Fact]
    public async Task An_STL_is_closed_and_encloses_the_volume_even_where_rounding_joins_corners()
    {
        var state = await Import([.. Idler, "{'kind': 'box', 'size': [5, 5, 5], 'at': [35.0000000001, 1, 10]}"]);
        var stl = await Export("part.STL");
        var triangles = stl[84..]
            .Chunk(50)
            .Select(facet =>
                facet[12..48]
                    .Chunk(12)
                    .Select(p => new Vector3([.. p.Chunk(4).Select(n => BitConverter.ToSingle(n))]))
                    .ToArray()
            )
            .ToList();
        var edges = triangles
            .SelectMany(t => new[] { (t[0], t[1]), (t[1], t[2]), (t[2], t[0]) })
            .ToLookup(edge => edge);

        Assert.Equal(triangles.Count, BitConverter.ToInt32(stl, 80));
        Assert.All(edges, edge =>
            Assert.Equal(
                (edge.Count(), false),
                (edges[(edge.Key.Item2, edge.Key.Item1)].Count(), edge.Key.Item1 == edge.Key.Item2)
            )
        );
        Assert.Equal(state.Volume, triangles.Sum(t => (double)Vector3.Dot(t[0], Vector3.Cross(t[1], t[2]))) / 6, 0.01);
    }

    [Fact]
    public async Task A_sheet_is_written_from_both_sides_and_a_wire_is_reported()
    {
        await Import(
            "{'kind': 'sheet', 'polygons': [[[0.1, 0, 0], [1, 0, 0.3], [0, 1, 0]]]}",
            "{'kind': 'wire', 'points': [[0, 0, 2], [1, 1, 2]]}"
        );

        Assert.Equal(2, BitConverter.ToInt32(await Export("part.stl"), 80));
        Assert.Equal([true, false], Warnings.Select(warning => warning.Contains("sheets")));
        Assert.Contains("wires", Warnings[1]);
    }

    [Fact]
    public async Task A_part_that_single_precision_would_distort_is_written_as_text()
    {
        await Import("{'kind': 'box', 'size': [0.01, 1, 1], 'at': [1000000, 0, 0]}");

        Assert.Contains("vertex 1000000.01 1 1\n", Encoding.ASCII.GetString(await Export("part.stl")));
        Assert.Contains("written as text", Assert.Single(Warnings));
    }

    [Fact]
    public async Task A_design_file_of_a_past_revision_imports_to_that_revisions_digest()
    {
        await Import(Idler);
        var past = await Cancel("slot");
        await Rework("boss", "{'radius': 8}");

        Assert.Equal(past.Digest, (await ImportFile(Encoding.UTF8.GetString(await Export("part.json", "5")))).Digest);
    }

    [Theory]
    [InlineData("a.stl")]
    [InlineData("a.obj")]
    [InlineData("a.off")]
    [InlineData("a.3mf")]
    public async Task A_mesh_comes_back_with_its_volume_its_cavities_and_its_sheets(string file)
    {
        var state = await Import([
            .. Idler,
            Cavity,
            Corner,
            "{'kind': 'sheet', 'polygons': [[[0, 0, 0], [0, 2, 0], [-3, 0, 0]]]}",
        ]);

        var result = (await ImportFile(new InputFile(file, await Export(file)))).Part.Model.Result;

        Assert.Equal(state.Volume, result.Volume, 1e-3);
        Assert.Equal((state.Part.Model.Result.CountSolids(), 3), (result.CountSolids(), result.SheetArea));
    }

    [Fact]
    public async Task Faces_that_hidden_solids_split_are_whole_again()
    {
        await Import(Base, "{'kind': 'box', 'size': [5, 30, 10], 'at': [5, 0, 0]}");

        Assert.StartsWith("OFF\n8 12 0\n", await Text("a.off"));
        Assert.Equal(6, Regex.Count(await Text("a.step"), "=ADVANCED_FACE"));
    }

    [Fact]
    public async Task In_a_3MF_every_edge_has_two_triangles_even_where_solids_share_it()
    {
        await Import(Base, Corner);
        using var archive = new ZipArchive(new MemoryStream(await Export("a.3mf")));

        var edges = XDocument
            .Load(archive.GetEntry("3D/3dmodel.model").Open())
            .Descendants()
            .Where(node => node.Name.LocalName == "triangle")
            .SelectMany(triangle =>
                triangle.Attributes().Zip([.. triangle.Attributes().Skip(1), triangle.FirstAttribute])
            )
            .Select(edge => (edge.First.Value, edge.Second.Value))
            .ToList();

        Assert.Equal(edges.Count, edges.Distinct().Count());
        Assert.Equal(edges.ToHashSet(), [.. edges.Select(edge => (edge.Item2, edge.Item1))]);
    }

    [Fact]
    public async Task A_STEP_file_has_rings_cavities_and_each_edge_used_once_each_way()
    {
        await Import(Base, Bore, Cavity, Corner);

        var step = await Text("a.STP");

        var uses = Regex
            .Matches(step, @"ORIENTED_EDGE\('',\*,\*,(#\d+),\.(.)\.\)")
            .ToLookup(use => use.Groups[1].Value, use => use.Groups[2].Value);
        Assert.All(uses, edge => Assert.Equal(["F", "T"], edge.Order()));
        Assert.Equal(
            [2, 1, 1, uses.Count],
            "FACE_BOUND BREP_WITH_VOIDS MANIFOLD_SOLID_BREP EDGE_CURVE"
                .Split(' ')
                .Select(type => Regex.Count(step, $@"={type}\("))
        );
        Assert.All(Regex.Matches(step, @"#\d+(?=[,)])"), reference => Assert.Contains($"\n{reference.Value}=", step));
    }

    [Theory]
    [InlineData(2, "2.")]
    [InlineData(-0.25, "-0.25")]
    [InlineData(1e-7, "1.E-07")]
    public void A_STEP_real_has_a_point(double number, string text) => Assert.Equal(text, StepData.Real(number));

    [Fact]
    public void A_STEP_string_is_ASCII() =>
        Assert.Equal(@"'it''s \X2\00F6\X0\\\\X4\0001F600\X0\'", StepData.Text("it's ö\\😀"));

    [Fact]
    public async Task A_glb_has_a_node_for_each_feature_in_metres_with_y_up_and_in_its_colours()
    {
        await Import(
            Base.Replace("}", ", 'faceAttributes': {'top': {'colour': 'Blue'}}}"),
            Boss.Replace("}", ", 'attributes': {'colour': '#f00'}}")
        );

        var nodes = SharpGLTF
            .Schema2.ModelRoot.ParseGLB(await Export("a.glb"))
            .LogicalNodes.Where(node => node.Mesh is not null)
            .ToList();

        Assert.Equal(
            ["base Blue plain", "boss #f00"],
            nodes.Select(node =>
                string.Join(
                    ' ',
                    [node.Name, .. node.Mesh.Primitives.Select(primitive => primitive.Material.Name).Order()]
                )
            )
        );
        Assert.Equal(
            new Vector4(1, 0, 0, 1),
            nodes[1].Mesh.Primitives[0].Material.FindChannel("BaseColor").Value.Color
        );
        var highest = nodes[1].Mesh.Primitives[0].GetVertexAccessor("POSITION").AsVector3Array().Aggregate(Vector3.Max);
        Assert.Equal(
            0,
            Vector3.Distance(new Vector3(0.026f, 0.018f, -0.021f), Vector3.Transform(highest, nodes[1].WorldMatrix)),
            6
        );
    }

    [Theory]
    [InlineData("z", "-1 -31 42 32", "M 0,0 L 40,0 L 40,-30 L 0,-30 Z")]
    [InlineData("Y = 2", "-1 -11 42 12", "M 0,0 L 40,0 L 40,-10 L 0,-10 Z M 1,-1 L 1,-3 L 3,-3 L 3,-1 Z")]
    [InlineData("x=40", "-1 -11 32 12", "M 0,0 L 30,0 L 30,-10 L 0,-10 Z")]
    public async Task An_SVG_is_a_section_at_full_size(string plane, string box, string path)
    {
        await Import(Base, Cavity);

        var svg = XElement.Parse(await Text("a.svg", plane));

        Assert.Equal((box, $"{box.Split(' ')[2]}mm"), (svg.Attribute("viewBox").Value, svg.Attribute("width").Value));
        Assert.Equal(path, svg.Elements().Last().Attribute("d").Value);
        Assert.Contains("such as z=5", await Refusal<InvalidInputException>(Text("a.svg", "w=1")));
    }

    [Theory]
    [InlineData(Corner, "cube( cylinder( cube( cylinder( cube(")]
    [InlineData("{'kind': 'shell', 'thickness': 1}", "cube( cylinder( cube( cylinder( polyhedron(")]
    [InlineData(
        "{'kind': 'group', 'op': 'intersect', 'features': [{'kind': 'sphere', 'op': 'cut', 'radius': 1, 'segments': 4}]}",
        "cube( cylinder( cube( cylinder( sphere("
    )]
    [InlineData("{'kind': 'box', 'op': 'xor', 'size': [9, 9, 19]}", "polyhedron(")]
    public async Task A_csg_has_a_node_for_each_feature_where_OpenSCAD_can_say_it(string last, string nodes)
    {
        var state = await Import([.. Idler, last]);

        var text = await Text("a.csg");

        Assert.Equal(nodes, string.Join(' ', Regex.Matches(text, @"(cube|cylinder|sphere|polyhedron)\(")));
        Assert.Equal(state.Volume, (await ImportFile(new InputFile("a.csg", Encoding.UTF8.GetBytes(text)))).Volume);
    }

    [Theory]
    [InlineData("a.step")]
    [InlineData("a.stl")]
    [InlineData("a.obj")]
    [InlineData("a.off")]
    [InlineData("a.glb")]
    [InlineData("a.svg")]
    [InlineData("a.dxf")]
    [InlineData("a.csg")]
    public async Task A_file_names_the_revision_that_it_shows(string file)
    {
        var past = await Import(Base, Bore);
        await Cancel("bore");

        Assert.Contains($"revision 2, link {past.Link[..16]}", Encoding.UTF8.GetString(await Export(file, "2")));
    }

    private async Task<byte[]> Export(string file, string at = null) =>
        (await Send(new ExportDesign(Name, file, at))).Content;

    private async Task<string> Text(string file, string section = null) =>
        Encoding.UTF8.GetString((await Send(new ExportDesign(Name, file, Section: section))).Content);
}
