namespace FeatureHistory.Features.Files;

/// <summary>
/// The folder of a file on its owner's machine. It is the only way by which a reader reaches other files or programs.
/// </summary>
internal interface ILocalFolder
{
    /// <summary>Null if no FreeCAD is to be used.</summary>
    IShapeMesher? Mesher => null;

    /// <summary>Null if there is no such file.</summary>
    InputFile? Open(string path);

    /// <summary>The <c>.csg</c> that OpenSCAD makes of a <c>.scad</c> file in this folder.</summary>
    byte[] Compile(InputFile source);

    /// <summary>What OpenSCAD renders of a statement, in the format of an extension; null if that is nothing.</summary>
    byte[]? Render(string statement, string extension);
}
