namespace FeatureHistory.Topology.Operators;

/// <summary>A wire through empty space between two complexes. e + 1, C − 1.</summary>
public sealed record MakeEdgeKillComplex(Wire Wire) : MakeOperator
{
    public override Operator Inverse() => new KillEdgeMakeComplex(Wire);

    internal override void ApplyTo(Store store) => Wire.Make(store, inVolume: false, joinsShells: true);
}

/// <summary>The inverse of <see cref="MakeEdgeKillComplex"/>.</summary>
public sealed record KillEdgeMakeComplex(Wire Wire) : KillOperator
{
    public override Operator Inverse() => new MakeEdgeKillComplex(Wire);

    internal override void ApplyTo(Store store) => Wire.Kill(store, inVolume: false, joinsShells: true);
}

/// <summary>Masuda's <c>make_edge_Chole</c>: a wire through empty space that closes a loop. e + 1, Ch + 1.</summary>
public sealed record MakeEdgeComplexHole(Wire Wire) : MakeOperator
{
    public override Operator Inverse() => new KillEdgeComplexHole(Wire);

    internal override void ApplyTo(Store store) => Wire.Make(store, inVolume: false, joinsShells: false);
}

/// <summary>The inverse of <see cref="MakeEdgeComplexHole"/>.</summary>
public sealed record KillEdgeComplexHole(Wire Wire) : KillOperator
{
    public override Operator Inverse() => new MakeEdgeComplexHole(Wire);

    internal override void ApplyTo(Store store) => Wire.Kill(store, inVolume: false, joinsShells: false);
}

/// <summary>A wire through a volume between two of its shells. e + 1, Vc − 1.</summary>
public sealed record MakeEdgeKillVolumeCavity(Wire Wire) : MakeOperator
{
    public override Operator Inverse() => new KillEdgeMakeVolumeCavity(Wire);

    internal override void ApplyTo(Store store) => Wire.Make(store, inVolume: true, joinsShells: true);
}

/// <summary>The inverse of <see cref="MakeEdgeKillVolumeCavity"/>.</summary>
public sealed record KillEdgeMakeVolumeCavity(Wire Wire) : KillOperator
{
    public override Operator Inverse() => new MakeEdgeKillVolumeCavity(Wire);

    internal override void ApplyTo(Store store) => Wire.Kill(store, inVolume: true, joinsShells: true);
}

/// <summary>A wire through a volume that closes a loop. e + 1, Vh + 1.</summary>
public sealed record MakeEdgeVolumeHole(Wire Wire) : MakeOperator
{
    public override Operator Inverse() => new KillEdgeVolumeHole(Wire);

    internal override void ApplyTo(Store store) => Wire.Make(store, inVolume: true, joinsShells: false);
}

/// <summary>The inverse of <see cref="MakeEdgeVolumeHole"/>.</summary>
public sealed record KillEdgeVolumeHole(Wire Wire) : KillOperator
{
    public override Operator Inverse() => new MakeEdgeVolumeHole(Wire);

    internal override void ApplyTo(Store store) => Wire.Kill(store, inVolume: true, joinsShells: false);
}

/// <summary>Higashi's <c>mekr</c>: an edge between two loops of a face. e + 1, r − 1.</summary>
public sealed record MakeEdgeKillRing(Bridge Bridge) : MakeOperator
{
    public override Operator Inverse() => new KillEdgeMakeRing(Bridge);

    internal override void ApplyTo(Store store) => Bridge.Make(store);
}

/// <summary>The inverse of <see cref="MakeEdgeKillRing"/>.</summary>
public sealed record KillEdgeMakeRing(Bridge Bridge) : KillOperator
{
    public override Operator Inverse() => new MakeEdgeKillRing(Bridge);

    internal override void ApplyTo(Store store) => Bridge.Kill(store);
}

/// <summary>Higashi's <c>mef</c>: an edge that divides a face. e + 1, f + 1.</summary>
public sealed record SplitFace(FaceSplit Split) : MakeOperator
{
    public override Operator Inverse() => new JoinFaces(Split);

    internal override void ApplyTo(Store store) => Split.Make(store);
}

/// <summary>The inverse of <see cref="SplitFace"/>.</summary>
public sealed record JoinFaces(FaceSplit Split) : KillOperator
{
    public override Operator Inverse() => new SplitFace(Split);

    internal override void ApplyTo(Store store) => Split.Kill(store);
}
