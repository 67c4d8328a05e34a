using System.IO.Compression;
using System.Text;

namespace FeatureHistory.Features.Tests;

/// <summary>The FreeCAD documents in this folder, and changed copies of them.</summary>
internal static class Documents
{
    public static byte[] Read(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "FreeCad", name));

    public static Imported Import(string name, string body = null) => Import(Read($"{name}.FCStd"), body);

    public static Imported Import(byte[] content, string body = null, ILocalFolder folder = null) =>
        new("part.FCStd", content, folder, body);

    public static Dictionary<string, byte[]> Unzip(string name)
    {
        using var archive = new ZipArchive(new MemoryStream(Read($"{name}.FCStd")));
        return archive.Entries.ToDictionary(
            entry => entry.FullName,
            entry =>
            {
                using var content = new MemoryStream();
                entry.Open().CopyTo(content);
                return content.ToArray();
            }
        );
    }

    public static byte[] Zip(Dictionary<string, byte[]> parts)
    {
        using var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in parts)
            {
                using var stream = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                stream.Write(bytes);
            }
        }

        return content.ToArray();
    }

    /// <summary>With a text in its <c>Document.xml</c> replaced wherever it stands.</summary>
    public static byte[] Changed(string name, string old, string replacement)
    {
        var parts = Unzip(name);
        var text = Encoding.UTF8.GetString(parts["Document.xml"]);
        Assert.Contains(old, text);
        parts["Document.xml"] = Encoding.UTF8.GetBytes(text.Replace(old, replacement));
        return Zip(parts);
    }
}
