namespace FeatureHistory.Topology.Operators;

/// <summary>
/// Masuda's <c>make_volume_kill_Ccavity</c>: closed empty space becomes a volume. V + 1, Cc − 1; its holes pass
/// from Ch to Vh, and what floats in it from C to Vc.
/// </summary>
public sealed record MakeVolumeKillComplexCavity(Filling Volume) : MakeOperator
{
    public override Operator Inverse() => new KillVolumeMakeComplexCavity(Volume);

    internal override void ApplyTo(Store store) => Volume.Make(store);
}

/// <summary>The inverse of <see cref="MakeVolumeKillComplexCavity"/>.</summary>
public sealed record KillVolumeMakeComplexCavity(Filling Volume) : KillOperator
{
    public override Operator Inverse() => new MakeVolumeKillComplexCavity(Volume);

    internal override void ApplyTo(Store store) => Volume.Kill(store);
}
