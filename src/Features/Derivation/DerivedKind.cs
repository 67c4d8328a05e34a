namespace FeatureHistory.Features.Derivation;

/// <summary>A kind whose primitive is made from other features, or from the material before it.</summary>
internal abstract class DerivedKind(string name, params Field[] fields) : FeatureKind(name, fields)
{
    public override bool Derives(Definition feature) => true;

    /// <summary>Reads all that the primitive depends on.</summary>
    /// <exception cref="FeatureFailure">Something that it refers to is not there.</exception>
    public abstract Plan Read(Definition feature, Surroundings around);
}
