using System.Text;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

/// <summary>The nodes that reach beyond their file, with a folder that stands in for the disk and for OpenSCAD.</summary>
public class LocalFileTests : ILocalFolder
{
    private const string Rest = ", size = 10, spacing = 1, font = \"\");";

    private readonly List<string> statements = [];

    [Theory]
    [InlineData("part.scad", "cube(1);")]
    [InlineData("part.csg", "import(file = \"corner.off\");")]
    [InlineData("part.csg", "hull() resize([1, 1, 1]) surface(file = \"heights.dat\");")]
    [InlineData("part.csg", "linear_extrude(1) projection() import(\"corner.off\");")]
    [InlineData("part.csg", "rotate_extrude() import(\"drawing.dxf\");")]
    [InlineData("part.csg", "linear_extrude(1) text(\"a\");")]
    public void Without_a_folder_no_file_is_opened_and_no_program_started(string name, string text) =>
        Assert.Contains(
            "only the command line may use",
            Refusal(() => new Imported(name, Encoding.UTF8.GetBytes(text)))
        );

    [Fact]
    public void An_imported_mesh_is_placed_and_a_missing_one_warned_of()
    {
        var file = Read(
            "multmatrix([[2, 0, 0, 1]]) import(file = \"corner.off\", timestamp = 7);\nimport(file = \"gone.stl\");"
        );

        Assert.Equal(("import1", "1 0 0 to 3 1 1"), (file.Ids, file.Bounds));
        Assert.Contains(
            "line 2: import is left out, as in OpenSCAD: there is no file 'gone.stl'",
            Assert.Single(file.Warnings)
        );
        Assert.Empty(statements);
    }

    [Theory]
    [InlineData("\"say \\\"a\\\\b\\\"\\n\"")]
    [InlineData("\"say \"a\\b\"\n\"")]
    public void A_text_goes_to_OpenSCAD_once_and_escaped_whether_or_not_the_file_escapes_it(string written)
    {
        var file = Read(
            $"linear_extrude(2) {{ text(text = {written}{Rest} multmatrix([[1, 0, 0, 9]]) text(text = {written}{Rest} }}"
        );

        Assert.Equal($"text(text = \"say \\\"a\\\\b\\\"\\n\"{Rest}", Assert.Single(statements));
        Assert.Equal((2 * 2 * 15, "0 0 0 to 13 4 2"), (file.Volume, file.Bounds));
    }

    InputFile ILocalFolder.Open(string path) =>
        path == "corner.off" ? new InputFile(path, Encoding.UTF8.GetBytes(MeshFileTests.Off)) : null;

    byte[] ILocalFolder.Compile(InputFile source) => source.Content;

    byte[] ILocalFolder.Render(string statement, string extension)
    {
        statements.Add(statement);
        return "<path d=\"\nM 0,-0 L 4,-0 L 4,-4\n L 0,-4 z\nM 1,-1 L 1,-2 L 2,-2 L 2,-1 z\n\"/>"u8.ToArray();
    }

    private Imported Read(string text) => new("part.csg", Encoding.UTF8.GetBytes(text), this);
}
