namespace FeatureHistory.Features.Files;

/// <summary>A file that was handed in. Its name serves to choose the format and to say where a fault is.</summary>
/// <param name="Folder">
/// Null unless the file is the caller's own. Without it, reading opens no file and starts no program.
/// </param>
internal sealed record InputFile(string Name, byte[] Content, ILocalFolder? Folder = null)
{
    /// <summary>Of a FreeCAD document: the name or label of the only Body to read.</summary>
    public string? Body { get; init; }
}
