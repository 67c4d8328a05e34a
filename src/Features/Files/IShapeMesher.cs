namespace FeatureHistory.Features.Files;

/// <summary>The user's FreeCAD, as a way to mesh shapes with true surfaces.</summary>
internal interface IShapeMesher
{
    /// <summary>
    /// An OFF file, which is empty if nothing is left of the shape. Null if FreeCAD is not installed.
    /// </summary>
    /// <param name="shape">A STEP or BREP file, as its name says.</param>
    /// <param name="without">A BREP file of what to cut from it first.</param>
    /// <exception cref="InvalidInputException">FreeCAD failed.</exception>
    byte[]? Mesh(InputFile shape, byte[]? without, double deviation);
}
