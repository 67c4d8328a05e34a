using System.Numerics;
using System.Text;

namespace FeatureHistory.Host.Tests;

public class ExportTests(Postgres postgres) : DesignTest(postgres)
{
    [Fact]
    public async Task An_STL_is_closed_and_encloses_the_volume_even_where_rounding_joins_corners()
    {
        var state = await Import([.. Idler, "{'kind': 'box', 'size': [5, 5, 5], 'at': [35.0000000001, 1, 10]}"]);
        var stl = await Export("part.STL");
        var triangles = stl[84..].Chunk(50)
            .Select(facet =>
                facet[12..48].Chunk(12).Select(p => new Vector3([.. p.Chunk(4).Select(n => BitConverter.ToSingle(n))])).ToArray())
            .ToList();
        var edges = triangles.SelectMany(t => new[] { (t[0], t[1]), (t[1], t[2]), (t[2], t[0]) }).ToLookup(edge => edge);

        Assert.Equal(triangles.Count, BitConverter.ToInt32(stl, 80));
        Assert.All(edges, edge =>
            Assert.Equal((edge.Count(), false), (edges[(edge.Key.Item2, edge.Key.Item1)].Count(), edge.Key.Item1 == edge.Key.Item2)));
        Assert.Equal(state.Volume, triangles.Sum(t => (double)Vector3.Dot(t[0], Vector3.Cross(t[1], t[2]))) / 6, 0.01);
    }

    [Fact]
    public async Task A_sheet_is_written_from_both_sides_and_a_wire_is_reported()
    {
        await Import("{'kind': 'sheet', 'polygons': [[[0.1, 0, 0], [1, 0, 0.3], [0, 1, 0]]]}",
            "{'kind': 'wire', 'points': [[0, 0, 2], [1, 1, 2]]}");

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

    private async Task<byte[]> Export(string file, string at = null) => (await Send(new ExportDesign(Name, file, at))).Content;
}
