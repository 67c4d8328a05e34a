namespace FeatureHistory.Features.Derivation;

/// <summary>
/// A kind of which some features, or all, are derived: those for which it <see cref="FeatureKind.Derives"/>.
/// </summary>
internal interface IDerivingKind
{
    /// <summary>Reads all that the primitive depends on.</summary>
    /// <exception cref="FeatureFailure">Something that it refers to is not there.</exception>
    Plan Read(Definition feature, Surroundings around);
}

/// <summary>A kind whose primitive is made from other features, or from the material before it.</summary>
internal abstract class DerivedKind(string name, params Field[] fields) : FeatureKind(name, fields), IDerivingKind
{
    public override bool Derives(Definition feature) => true;

    public abstract Plan Read(Definition feature, Surroundings around);
}
