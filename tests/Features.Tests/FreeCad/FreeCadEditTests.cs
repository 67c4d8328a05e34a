using System.Text.Json;

namespace FeatureHistory.Features.Tests;

/// <summary>
/// Each solid of the documents that <c>make.py</c> wrote, against what FreeCAD makes of it after an edit.
/// </summary>
public class FreeCadEditTests
{
    private static readonly List<Case> All = JsonSerializer.Deserialize<List<Case>>(
        Documents.Read("edits.json"),
        JsonSerializerOptions.Web
    );

    public static TheoryData<string> Edits => [.. All.Select(one => one.Edit)];

    [Theory]
    [MemberData(nameof(Edits))]
    public void A_solid_comes_in_and_follows_an_edit_as_in_FreeCAD(string edit)
    {
        var (file, body, _, value, before, after, area) = All.Single(one => one.Edit == edit);

        var part = Documents.Import(file, body);

        AssertNoWarning(part);
        Assert.Equal(before, part.Volume, 0.003 * before);
        if (edit.Split(' ') is [var id, var field])
            part.Rework(id, $"{{'{field}': {value}}}");
        else
            part.Edit(new ParameterSet(edit, part.Part.Design.Parameters.Given[edit], Value.Of(value)));
        Assert.Empty(part.Part.Design.Features.Select(feature => part.ErrorOf(feature.Id)).OfType<string>());
        Assert.Equal(after, part.Volume, 0.003 * after);
        Assert.Equal(area, part.Part.Model.Result.Area, 0.003 * area);
    }

    [Theory]
    [InlineData("sketches")]
    [InlineData("primitives")]
    public void A_whole_document_comes_in_with_no_warning(string file) => AssertNoWarning(Documents.Import(file));

    private static void AssertNoWarning(Imported part) =>
        Assert.True(part.Warnings.Count == 0, string.Join('\n', part.Warnings));

    private sealed record Case(
        string File,
        string Body,
        string Edit,
        int Value,
        double Before,
        double After,
        double Area
    );
}
