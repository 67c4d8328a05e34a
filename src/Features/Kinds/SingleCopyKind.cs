using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Another feature once more, as if it stood here too: the groups around the original do not move it, and its own
/// placement and groups do.
/// </summary>
internal sealed class SingleCopyKind() : DerivedKind("copy", Original)
{
    private static Field Original { get; } = new("of", Form.Feature);

    public override Plan Read(Definition feature, Surroundings around)
    {
        var source = around.Source(feature[Original].AsText);
        var map = around.MapAround(source.Feature).Inverse().Then(around.Map);
        return new Plan([source.Fingerprint, Outcome.Write(map)], () =>
            Derived.Of(source.Shape, source.NameOf, source.SurfaceOf).Mapped(map)
        );
    }
}
