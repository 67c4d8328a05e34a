using BigGustave;

namespace FeatureHistory.Host.Tests;

public sealed class PlainFileTests : IAsyncLifetime
{
    private readonly Scratch scratch = new();

    private InProcess Fh => new(scratch);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        Assert.False(Directory.Exists(scratch.Data), "a database was made");
        await scratch.DisposeAsync();
    }

    [Fact]
    public async Task A_file_is_shown_measured_and_exported()
    {
        var file = Fh.Write("my@plate.json", Plates.Text());

        var shown = await Fh.JsonAsync("show", file);
        await Fh.TextAsync("export", file, "-o", Fh.PathOf("plate.stl"));

        Assert.Equal(
            (file, null, 3840),
            ((string)shown["source"], shown["revision"], (double)shown["result"]["volume"])
        );
        Assert.Equal(7.68, (double)(await Fh.JsonAsync("measure", file, "--density", "2"))["mass"], 9);
        Assert.Equal(3840, await Fh.VolumeAsync("show", Fh.PathOf("plate.stl")));
        Assert.Contains("[4, 20, 2]", await Fh.TextAsync("show", file, "slot"));
    }

    [Fact]
    public async Task Features_with_made_up_ids_are_compared_by_content()
    {
        var old = Fh.Write("old.csg", "cube(10); cube([20, 1, 1]);");
        var fresh = Fh.Write("new.csg", "cube([1, 30, 1]); cube(10); cube([20, 1, 1]);");

        var found = await Fh.JsonAsync("diff", old, fresh);

        Assert.Equal(
            ("added", 20),
            ((string)found["changes"].AsArray().Single()["change"], (double)found["added"]["volume"])
        );
    }

    [Fact]
    public async Task A_picture_shows_what_is_added_in_green_and_what_is_removed_in_red()
    {
        var old = Fh.Write("old.json", Plates.Text());
        var fresh = Fh.Write("new.json", Plates.Text(length: 50, slot: 9));

        await Fh.TextAsync("diff", old, fresh, "-o", Fh.PathOf("d.png"), "--view", "top");

        // From above, the plate's 50 mm fill nine tenths of the width.
        var picture = Png.Open(Fh.PathOf("d.png"));
        double[] places = [-2, 5, 12, 16, 30, 45];
        Assert.Equal(
            ["white", "grey", "grey", "red", "grey", "green"],
            places.Select(x => Tone(picture.GetPixel((int)(60 + x * 21.6), 400)))
        );

        static string Tone(Pixel pixel) =>
            pixel.R > 2 * pixel.G ? "red"
            : pixel.G > 2 * pixel.R ? "green"
            : pixel.R == 255 ? "white"
            : "grey";
    }

    [Fact]
    public async Task A_page_keeps_names_as_text()
    {
        var old = Fh.Write("old.json", Plates.Text());
        var fresh = Fh.Write("new.json", Plates.Text(hasPeg: true).Replace("peg", "<script>{{data}}"));

        await Fh.TextAsync("diff", old, fresh, "-o", Fh.PathOf("d.html"));

        Assert.Contains(@"add \u003Cscript\u003E{{data}}", await File.ReadAllTextAsync(Fh.PathOf("d.html")));
    }

    [Fact]
    public async Task A_merge_keeps_the_comments_and_the_layout()
    {
        var theirs = Plates.Text(slot: 6, hasPeg: true).Replace("the belt", "the chain");

        Assert.Equal(theirs.Replace("[40,", "[50,"), await MergeAsync(Plates.Text(), Plates.Text(length: 50), theirs));
    }

    [Fact]
    public async Task A_merge_writes_anew_only_the_feature_and_the_values_that_both_have_changed()
    {
        const string Before = """
            {"parameters": {"a": 1, /* b */ "b": 2},
              "features": [ /* it */ {"id": "x", "kind": "box", "size": [1, 2, 3]}]}
            """;
        var ours = Before.Replace("[1, 2", "[7, 2").Replace("\"a\": 1", "\"a\": 5");
        var theirs = Before.Replace("3]", "8]").Replace("\"b\": 2},", "\"b\": 6}, \"deviation\": 0.5,");

        Assert.Equal(
            """
            {"parameters": {"a": 5, /* b */ "b": 6},
              "deviation": 0.5,
              "features": [ /* it */ { "id": "x", "kind": "box", "op": "add", "size": [7, 2, 8] }]}
            """,
            await MergeAsync(Before, ours, theirs)
        );
    }

    [Fact]
    public async Task Two_new_files_merge_against_an_empty_one() =>
        Assert.Contains("\"peg\"", await MergeAsync("", Plates.Text(), Plates.Text(hasPeg: true)));

    [Fact]
    public async Task A_conflict_names_both_values_and_writes_nothing_until_it_is_settled()
    {
        string[] words = Merging(Plates.Text(), Plates.Text(length: 50), Plates.Text(length: 60));

        await Fh.RefusesAsync(1, "base/size.0: ours is 50, theirs is 60", words);

        Assert.False(File.Exists(words[^1]));
        await Fh.TextAsync([.. words, "--take", "base/size.0=theirs"]);
        Assert.Equal(5840, await Fh.VolumeAsync("show", words[^1]));
    }

    [Theory]
    [InlineData(1, "there is no file", "show", "./none.json")]
    [InlineData(2, "has no history", "show", "FILE", "--at", "1")]
    [InlineData(2, "name another to compare it with", "diff", "FILE")]
    [InlineData(1, "the view must be", "export", "FILE", "-o", "OUT.png", "--view", "0,0,0")]
    [InlineData(1, "only a .png file has a view", "export", "FILE", "-o", "OUT.stl", "--view", "top")]
    [InlineData(1, "cannot be merged", "merge-file", "FILE", "FILE", "FILE", "-o", "OUT", "--name", "a.stl")]
    public Task What_does_not_fit_a_file_is_refused(int status, string cause, params string[] words)
    {
        var file = Fh.Write("plate.json", Plates.Text());
        return Fh.RefusesAsync(
            status,
            cause,
            [.. words.Select(word => word.Replace("FILE", file).Replace("OUT", Fh.PathOf("out")))]
        );
    }

    private string[] Merging(string ancestor, string ours, string theirs) =>
        [
            "merge-file",
            Fh.Write("base.json", ancestor),
            Fh.Write("ours.json", ours),
            Fh.Write("theirs.json", theirs),
            "-o",
            Fh.PathOf("merged.json"),
        ];

    private async Task<string> MergeAsync(string ancestor, string ours, string theirs)
    {
        await Fh.TextAsync(Merging(ancestor, ours, theirs));
        return await File.ReadAllTextAsync(Fh.PathOf("merged.json"));
    }
}
