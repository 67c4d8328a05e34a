namespace FeatureHistory.Topology.Operators;

/// <summary>Masuda's <c>make_face_kill_Chole</c>: a face over a loop in empty space. f + 1, Ch − 1.</summary>
public sealed record MakeFaceKillComplexHole(Patch Face) : MakeOperator
{
    public override Operator Inverse() => new KillFaceMakeComplexHole(Face);

    internal override void ApplyTo(Store store) => Face.AsDisc(store, inVolume: false, splits: false).Make(store);
}

/// <summary>The inverse of <see cref="MakeFaceKillComplexHole"/>.</summary>
public sealed record KillFaceMakeComplexHole(Patch Face) : KillOperator
{
    public override Operator Inverse() => new MakeFaceKillComplexHole(Face);

    internal override void ApplyTo(Store store) => Face.AsDisc(store, inVolume: false, splits: false).Kill(store);
}

/// <summary>A face over a loop in a volume, which stays one piece. f + 1, Vh − 1.</summary>
public sealed record MakeFaceKillVolumeHole(Patch Face) : MakeOperator
{
    public override Operator Inverse() => new KillFaceMakeVolumeHole(Face);

    internal override void ApplyTo(Store store) => Face.AsDisc(store, inVolume: true, splits: false).Make(store);
}

/// <summary>The inverse of <see cref="MakeFaceKillVolumeHole"/>.</summary>
public sealed record KillFaceMakeVolumeHole(Patch Face) : KillOperator
{
    public override Operator Inverse() => new MakeFaceKillVolumeHole(Face);

    internal override void ApplyTo(Store store) => Face.AsDisc(store, inVolume: true, splits: false).Kill(store);
}

/// <summary>Masuda's <c>make_face_Ccavity</c>: a face that closes off empty space. f + 1, Cc + 1.</summary>
public sealed record MakeFaceComplexCavity(Patch Face) : MakeOperator
{
    public override Operator Inverse() => new KillFaceComplexCavity(Face);

    internal override void ApplyTo(Store store) => Face.AsDisc(store, inVolume: false, splits: true).Make(store);
}

/// <summary>The inverse of <see cref="MakeFaceComplexCavity"/>.</summary>
public sealed record KillFaceComplexCavity(Patch Face) : KillOperator
{
    public override Operator Inverse() => new MakeFaceComplexCavity(Face);

    internal override void ApplyTo(Store store) => Face.AsDisc(store, inVolume: false, splits: true).Kill(store);
}

/// <summary>A face that divides a volume. f + 1, V + 1.</summary>
public sealed record SplitVolume(Patch Face) : MakeOperator
{
    public override Operator Inverse() => new JoinVolumes(Face);

    internal override void ApplyTo(Store store) => Face.AsDisc(store, inVolume: true, splits: true).Make(store);
}

/// <summary>The inverse of <see cref="SplitVolume"/>.</summary>
public sealed record JoinVolumes(Patch Face) : KillOperator
{
    public override Operator Inverse() => new SplitVolume(Face);

    internal override void ApplyTo(Store store) => Face.AsDisc(store, inVolume: true, splits: true).Kill(store);
}

/// <summary>
/// A face with k rings. It does what k wires to the rings, a face without rings and k <see cref="KillEdgeMakeRing"/>
/// would, without the 2k needless events. f + 1, r + k; its record gives the rest.
/// </summary>
public sealed record MakeRingedFace(Patch Face) : MakeOperator
{
    public override Operator Inverse() => new KillRingedFace(Face);

    internal override void ApplyTo(Store store) => Face.Make(store);
}

/// <summary>The inverse of <see cref="MakeRingedFace"/>.</summary>
public sealed record KillRingedFace(Patch Face) : KillOperator
{
    public override Operator Inverse() => new MakeRingedFace(Face);

    internal override void ApplyTo(Store store) => Face.Kill(store);
}
