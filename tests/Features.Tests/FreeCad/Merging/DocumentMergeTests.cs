using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Files.DocumentMerging;

namespace FeatureHistory.Features.Tests;

/// <summary>A 40 × 20 × 10 plate, and the edits of it that make.py lists.</summary>
public class DocumentMergeTests : IReporter
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("left-pocket", "right-pocket", 8000 - 130 * Math.PI)]
    [InlineData("wide", "deep", 15000)]
    [InlineData("left-bore", "driven-bore", 8000 - 130 * Math.PI)]
    [InlineData("high", "note", 9600)]
    [InlineData("notch", "fillet", 7840)]
    public void Both_sides_changes_are_in_the_result(string ours, string theirs, double volume)
    {
        Assert.Equal(volume, Documents.Import(Merge(ours, theirs)).Volume, 1.5);
        Assert.Equal(volume, Documents.Import(Merge(theirs, ours)).Volume, 1.5);
    }

    [Fact]
    public void Objects_that_both_sides_added_under_one_name_are_told_apart_with_their_links()
    {
        var merged = Parse(Merge("left-pocket", "right-pocket"));

        Assert.Equal("Sketch Pad Sketch001 Pocket Sketch002 Pocket001", ValuesOf(merged, "Body", "Group"));
        Assert.Equal(
            ("Sketch002", "Pocket", "Pocket001"),
            (
                ValuesOf(merged, "Pocket001", "Profile"),
                ValuesOf(merged, "Pocket001", "BaseFeature"),
                ValuesOf(merged, "Body", "Tip")
            )
        );
        Assert.Distinct(merged.Element("Objects").Elements("Object").Select(heading => heading.Attribute("id").Value));
        Assert.DoesNotContain(warnings, warning => warning.Contains("from ours"));
    }

    [Theory]
    [InlineData("cut-corner", "fillet")]
    [InlineData("fillet", "cut-corner")]
    public void An_edge_that_the_other_side_has_renumbered_is_found_again(string ours, string theirs)
    {
        Assert.Equal("Pad Edge10", ValuesOf(Parse(Read("fillet")), "Fillet", "Base"));
        Assert.Equal("Pad Edge13", ValuesOf(Parse(Merge(ours, theirs)), "Fillet", "Base"));
    }

    [Fact]
    public void A_formula_follows_its_constraint_to_its_new_number()
    {
        var paths = Parse(Merge("left-bore", "driven-bore"))
            .Descendants("Expression")
            .Select(one => one.Attribute("path").Value.TrimStart('.'));

        Assert.Equal(["Constraints[12]", "Length"], paths);
    }

    [Fact]
    public void Work_that_meets_in_space_is_warned_of()
    {
        Merge("left-pocket", "near-pocket");

        Assert.Contains("'Pocket001' from theirs overlaps 'Pocket' from ours", warnings);
    }

    [Fact]
    public void A_conflict_names_both_values_and_can_be_settled()
    {
        var refusal = Assert.Throws<MergeConflictException>(() => Merge("wide", "wider"));
        var settled = Merge(
            "wide",
            "wider",
            new Settlement(new Dictionary<string, Choice> { ["Sketch/c10"] = Choice.Theirs })
        );

        Assert.Contains("Sketch/c10: ours is \"50\", theirs is \"60\"", refusal.Message);
        Assert.Equal(12000, Documents.Import(settled).Volume);
    }

    [Fact]
    public void Building_on_what_the_other_side_deleted_is_refused() =>
        Assert.Contains("'Fillet' is made from 'Pad'", Imported.Refusal(() => Merge("no-pad", "fillet")));

    [Fact]
    public void What_neither_side_changed_is_kept_byte_for_byte()
    {
        var ours = PartsOf(Read("note"));

        Assert.Equal(ours.ToDictionary(), PartsOf(Merge("note", "plate")).ToDictionary());
        var (before, after) = (
            Encoding.UTF8.GetString(ours[0].Content),
            Encoding.UTF8.GetString(PartsOf(Merge("note", "deep"))[0].Content)
        );
        Assert.Contains(
            before[
                before.IndexOf("<Object name=\"Origin\"", StringComparison.Ordinal)..before.IndexOf(
                    "<Object name=\"Sketch\"",
                    StringComparison.Ordinal
                )
            ],
            after
        );
    }

    [Fact]
    public void A_damaged_document_is_merged_or_refused_and_nothing_else()
    {
        var parts = PartsOf(Read("right-pocket")).ToDictionary();
        var lines = Encoding.UTF8.GetString(parts["Document.xml"]).Split('\n');
        var outcomes = new HashSet<bool>();
        for (var seed = 0; seed < 60 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"); seed++)
        {
            var random = new Random(seed);
            var damaged = lines.Where(line =>
                !line.TrimEnd().EndsWith("/>", StringComparison.Ordinal) || random.Next(30) > 0
            );
            parts["Document.xml"] = Encoding.UTF8.GetBytes(string.Join('\n', damaged));
            var files = new Three<byte[]>(
                Read("plate"),
                Read(seed % 2 == 0 ? "left-bore" : "fillet"),
                Documents.Zip(parts)
            );

            var fault = Record.Exception(() =>
                DocumentMerge.Of(files.Select(content => new InputFile("part.FCStd", content)), Settlement.None, this)
            );

            Assert.True(fault is null or RefusalException, $"seed {seed}: {fault}");
            outcomes.Add(fault is null);
        }

        Assert.Equal(2, outcomes.Count);
    }

    void IReporter.Progress(string activity, long done, long total) { }

    void IReporter.Warn(string message) => warnings.Add(message);

    private static byte[] Read(string name) => Documents.Read($"Merging/{name}.FCStd");

    private static List<(string Name, byte[] Content)> PartsOf(byte[] document)
    {
        using var archive = new ZipArchive(new MemoryStream(document));
        return
        [
            .. archive.Entries.Select(entry =>
                (entry.FullName, new BinaryReader(entry.Open()).ReadBytes((int)entry.Length))
            ),
        ];
    }

    private static XElement Parse(byte[] document) => XElement.Load(new MemoryStream(PartsOf(document)[0].Content));

    private static string ValuesOf(XElement document, string name, string property)
    {
        var owner = document
            .Element("ObjectData")
            .Elements("Object")
            .Single(one => one.Attribute("name").Value == name);
        var found = owner.Descendants("Property").Single(one => one.Attribute("name").Value == property);
        return string.Join(' ', found.Descendants().Attributes("value").Select(value => value.Value));
    }

    private byte[] Merge(string ours, string theirs, Settlement settlement = null)
    {
        var files = new Three<string>("plate", ours, theirs).Select(name => new InputFile($"{name}.FCStd", Read(name)));
        return FreeCadMerge.Of(files, settlement ?? Settlement.None, this, CancellationToken.None);
    }
}
