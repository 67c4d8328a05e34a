using System.Text;
using FeatureHistory.Features.Files.Readers.FreeCad;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Updating;

namespace FeatureHistory.Features.Tests;

public class FreeCadFileTests
{
    // A plate of 40 x 30 x 4 with two corners of radius 3, a boss of radius 8 and height 8, and a quarter-inch hole.
    private const double BracketVolume = 4800 - 2 * 4 * 9 * (1 - Math.PI / 4) + Math.PI * (64 * 8 - 3.175 * 3.175 * 12);

    [Fact]
    public void Features_have_FreeCADs_names_and_labels_and_refer_to_ours()
    {
        var part = Documents.Import("bracket");

        Assert.Equal(BracketVolume, part.Volume, 2.0);
        Assert.Equal(
            "Bracket BracketSketch BracketPad BracketRing BracketBoss BracketCentre BracketHole BracketFillet",
            part.Ids
        );
        Assert.Equal("""{ "note": "Base plate" }""", Field(part, "BracketPad", "attributes"));
        Assert.Equal("\"BracketPad/top\"", Field(part, "BracketRing", "on"));
        Assert.Equal(
            """[["BracketPad/g1", "BracketPad/g4"], ["BracketPad/g1", "BracketPad/g2"]]""",
            Field(part, "BracketFillet", "edges")
        );
    }

    [Fact]
    public void Aliases_and_expressions_become_parameters_in_millimetres()
    {
        var part = Documents.Import("bracket");

        var parameters = part.Part.Design.Parameters;
        Assert.Equal(6.35, parameters.ValueOf("bore").ToDouble());
        Assert.Equal("plate", parameters.Given["BracketPad.Length"].AsText);
        Assert.Equal("\"BracketPad.Length * 2\"", Field(part, "BracketBoss", "height"));
        Assert.DoesNotContain("title", parameters.Given.Keys);
    }

    [Fact]
    public void A_rework_of_a_number_that_others_read_moves_them_too()
    {
        var part = Documents.Import("bracket");

        part.Rework("BracketPad", "{'height': 5}");

        Assert.Equal("0 0 0 to 40 30 15", part.Bounds);
    }

    [Theory]
    [InlineData("1 in + 2 cm", 45.4)]
    [InlineData("1,5 mm * 2", 3)]
    [InlineData("-2 ^ 2 + 2 ^ 3 ^ 2", 68)]
    [InlineData("10 mm / 2 cm", 0.5)]
    [InlineData("cos(pi * 1 rad) + sin(30 °)", -0.5)]
    [InlineData("hypot(3; 4) + pow(9; 0.5) + mod(7; 4) + trunc(-1.5)", 10)]
    [InlineData("a >= 3 ? (a != 3 ? 1 : 2) : 5", 2)]
    [InlineData("a < 3 ? 1 : a == 3 ? 7 : 9", 7)]
    [InlineData("sum(A1:B2) + average(2; 4)", 15)]
    [InlineData("atan2(1; -1)", 135)]
    public void An_expression_gives_what_it_does_in_FreeCAD(string expression, double value) =>
        Assert.Equal(
            value,
            Formula.Parse(ExpressionParser.Translate(expression, _ => "a")).Evaluate(_ => 3).ToDouble(),
            1e-9
        );

    [Theory]
    [InlineData("exp(1)", "we have no function exp")]
    [InlineData("Other#Sizes.plate", "it reads another document")]
    [InlineData("BracketPad.Shape.Volume", "BracketPad.Shape.Volume is no number that the document stores")]
    [InlineData("BracketPad.Length * 3", "it gives 12, and the document has 8")]
    public void An_expression_that_we_cannot_follow_keeps_its_value_and_says_so(string expression, string cause)
    {
        var part = Documents.Import(Documents.Changed("bracket", "BracketPad.Length * 2", expression));

        Assert.Contains(
            $"BracketBoss.Length keeps its value in place of \"{expression}\": {cause}",
            Assert.Single(part.Warnings)
        );
        Assert.Equal(BracketVolume, part.Volume, 2.0);
    }

    [Fact]
    public void A_binary_shape_is_read_as_its_text_is()
    {
        var text = StoredShape.Read(Documents.Unzip("bracket-wider")["Bracket.Shape.brp"]);
        var binary = StoredShape.Read(Documents.Unzip("bracket-binary")["Bracket.Shape.bin"]);

        Assert.Equal(BracketVolume + 1200, text.Measure().Volume, 0.05);
        Assert.Equal(BracketVolume + 1200, binary.Measure().Volume, 0.05);
        Assert.Equal(text.Edges.Select(edge => $"{edge.At(0.3)}"), binary.Edges.Select(edge => $"{edge.At(0.3)}"));
    }

    [Fact]
    public void A_feature_that_we_lack_is_named_and_the_rest_comes_in()
    {
        var part = Documents.Import("foreign");

        Assert.Equal(
            ["OddScaled \"Grown peg\" (PartDesign::Scaled) is left out: we have no such feature"],
            part.Warnings
        );
        Assert.Equal(12000 + 4 * 4 * 2 - 300, part.Volume);
    }

    [Fact]
    public void With_FreeCAD_it_is_frozen_from_the_stored_shapes_alone()
    {
        var freeCad = new RecordedMesher();

        var part = Documents.Import(Documents.Read("foreign.FCStd"), folder: freeCad);

        var shapes = Documents.Unzip("foreign");
        Assert.Equal([shapes["OddScaled.Shape.brp"], shapes["OddPeg.Shape.brp"]], freeCad.Given);
        Assert.Contains("is frozen as FreeCAD's mesh", Assert.Single(part.Warnings));
        Assert.Contains("Frozen", Field(part, "OddScaled", "attributes"));
        Assert.Equal(12000 + 8 * 8 * 4 - 300, part.Volume);
    }

    [Fact]
    public void A_feature_that_differs_from_its_stored_shape_is_named_once()
    {
        var part = Documents.Import(
            Documents.Changed("foreign", "<Float value=\"3.0000000000000000\"/>", "<Float value=\"4\"/>")
        );
        var sound = Documents.Import(
            Documents.Changed("bracket", "<Float value=\"3.0000000000000000\"/>", "<Float value=\"2.8\"/>")
        );

        Assert.StartsWith(
            "OddPocket (PartDesign::Pocket) differs from FreeCAD's shape: the volume is 11632",
            part.Warnings[1]
        );
        Assert.StartsWith(
            "BracketFillet (PartDesign::Fillet) differs from FreeCAD's shape",
            Assert.Single(sound.Warnings)
        );
    }

    [Fact]
    public void A_constraint_that_the_drawing_breaks_is_left_out_alone()
    {
        var part = Documents.Import(Documents.Changed("bracket", "Type=\"6\" Value=\"30.0", "Type=\"6\" Value=\"31.0"));

        Assert.Contains("lacks the constraints 'depth'", Assert.Single(part.Warnings));
        part.Rework("BracketSketch", "{'constraints.width.value': 50}");
        Assert.Equal(BracketVolume + 1200, part.Volume, 2.0);
    }

    [Fact]
    public void Suppressed_features_and_those_after_the_tip_are_cancelled_and_can_be_restored()
    {
        var part = Documents.Import("extents", "Tip");

        Assert.Equal(
            ["TipOff", "TipFillet"],
            part.Part.Design.Features.Where(feature => feature.IsCancelled).Select(feature => feature.Id)
        );
        part.Toggle("TipOff");
        part.Toggle("TipFillet");
        Assert.Equal(12000 - 2 * 18 * Math.PI - 160 * (1 - Math.PI / 4), part.Volume, 1.0);
    }

    [Fact]
    public void A_Body_lies_where_its_document_has_it()
    {
        var (low, high) = Documents.Import("primitives", "Tool").Part.Model.Result.FindBounds().Value;

        Assert.Equal([6, 6, -5, 14, 14, 25], [.. low, .. high]);
    }

    [Fact]
    public void A_save_with_one_new_dimension_reads_as_that()
    {
        var update = new Update(Documents.Import("bracket").Part.Design, Documents.Import("bracket-wider").Tree);

        Assert.Equal(
            "rework BracketSketch: width 40 -> 50 (3 entities redrawn)",
            new Intent(Verb.Update, "ada", [.. update.Edits]).Describe()
        );
    }

    [Fact]
    public void A_save_that_differs_in_noise_or_in_what_is_shown_changes_nothing()
    {
        var design = Documents.Import("bracket").Part.Design;

        Assert.Empty(EditsFor("EndX=\"40.0000000000000000\"", "EndX=\"40.0000000031\""));
        Assert.Empty(EditsFor("LabelDistance=\"10.", "LabelDistance=\"17."));

        IEnumerable<Edit> EditsFor(string old, string text) =>
            new Update(design, Documents.Import(Documents.Changed("bracket", old, text)).Tree).Edits;
    }

    [Theory]
    [InlineData("<Objects", "<Things", "Document.xml: not valid XML")]
    [InlineData("<Document ", "<!DOCTYPE d [<!ENTITY e \"e\">]><Document ", "DTD is prohibited")]
    [InlineData("name=\"BracketBoss\" id", "name=\"BracketPad\" id", "two objects have the name 'BracketPad'")]
    [InlineData("name=\"BracketBoss\" id", "name=\"a/b\" id", "\"a/b\" cannot be the name of an object")]
    [InlineData("type=\"PartDesign::Body\"", "type=\"App::Note\"", "it has no Body \"Bracket\"")]
    public void A_broken_document_is_refused_with_the_cause(string old, string text, string cause) =>
        Assert.Contains(
            cause,
            Imported.Refusal(() => Documents.Import(Documents.Changed("bracket", old, text), "Bracket"))
        );

    [Fact]
    public void Other_files_are_refused_with_the_cause()
    {
        Assert.Contains(
            "it is not a whole zip archive, as a FreeCAD document is",
            Imported.Refusal(() => Documents.Import(Documents.Read("bracket.FCStd")[..5000]))
        );
        Assert.Contains("it has no part Document.xml", Imported.Refusal(() => Documents.Import(Documents.Zip([]))));
        Assert.Contains(
            "unpacked, it is larger than 256 MB",
            Imported.Refusal(() => Documents.Import(Documents.Zip(new() { ["Document.xml"] = new byte[257 << 20] })))
        );
        Assert.Contains(
            "only the command line imports this kind of file",
            Imported.Refusal(() => new Imported("part.step", []))
        );
        Assert.Contains(
            "only a FreeCAD document has a body",
            Imported.Refusal(() => new Imported("part.json", [], body: "Body"))
        );
    }

    private static string Field(Imported part, string id, string name) =>
        $"{part.Part.Design.Named(id).Definition.Fields[name]}";

    // Answers as FreeCAD does for the grown peg: a block is added, and nothing is removed.
    private sealed class RecordedMesher : ILocalFolder, IShapeMesher
    {
        private const string Block = """
            OFF
            8 6 0
            3 3 10
            11 3 10
            11 11 10
            3 11 10
            3 3 14
            11 3 14
            11 11 14
            3 11 14
            4 3 2 1 0
            4 4 5 6 7
            4 0 1 5 4
            4 1 2 6 5
            4 2 3 7 6
            4 3 0 4 7
            """;

        public List<byte[]> Given { get; } = [];

        public IShapeMesher Mesher => this;

        public byte[] Mesh(InputFile shape, byte[] without, double deviation)
        {
            Given.Add(shape.Content);
            return Given.Count == 1 ? Encoding.UTF8.GetBytes(Block) : [];
        }

        public InputFile Open(string path) => throw new NotSupportedException();

        public byte[] Compile(InputFile source) => throw new NotSupportedException();

        public byte[] Render(string statement, string extension) => throw new NotSupportedException();
    }
}
