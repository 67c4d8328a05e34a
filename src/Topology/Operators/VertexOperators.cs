namespace FeatureHistory.Topology.Operators;

/// <summary>A vertex in empty space. v + 1, C + 1.</summary>
public sealed record MakeVertexComplex(LoneVertex Vertex) : MakeOperator
{
    public override Operator Inverse() => new KillVertexComplex(Vertex);

    internal override void ApplyTo(Store store) => Vertex.Make(store, inVolume: false);
}

/// <summary>The inverse of <see cref="MakeVertexComplex"/>.</summary>
public sealed record KillVertexComplex(LoneVertex Vertex) : KillOperator
{
    public override Operator Inverse() => new MakeVertexComplex(Vertex);

    internal override void ApplyTo(Store store) => Vertex.Kill(store, inVolume: false);
}

/// <summary>A vertex inside a volume. v + 1, Vc + 1.</summary>
public sealed record MakeVertexVolumeCavity(LoneVertex Vertex) : MakeOperator
{
    public override Operator Inverse() => new KillVertexVolumeCavity(Vertex);

    internal override void ApplyTo(Store store) => Vertex.Make(store, inVolume: true);
}

/// <summary>The inverse of <see cref="MakeVertexVolumeCavity"/>.</summary>
public sealed record KillVertexVolumeCavity(LoneVertex Vertex) : KillOperator
{
    public override Operator Inverse() => new MakeVertexVolumeCavity(Vertex);

    internal override void ApplyTo(Store store) => Vertex.Kill(store, inVolume: true);
}

/// <summary>A vertex inside a face. v + 1, r + 1.</summary>
public sealed record MakeVertexRing(RingVertex Vertex) : MakeOperator
{
    public override Operator Inverse() => new KillVertexRing(Vertex);

    internal override void ApplyTo(Store store) => Vertex.Make(store);
}

/// <summary>The inverse of <see cref="MakeVertexRing"/>.</summary>
public sealed record KillVertexRing(RingVertex Vertex) : KillOperator
{
    public override Operator Inverse() => new MakeVertexRing(Vertex);

    internal override void ApplyTo(Store store) => Vertex.Kill(store);
}

/// <summary>Masuda's <c>make_vertex_edge</c>: a wire from a vertex to a new one. v + 1, e + 1.</summary>
public sealed record MakeVertexEdge(WireTip Wire) : MakeOperator
{
    public override Operator Inverse() => new KillVertexEdge(Wire);

    internal override void ApplyTo(Store store) => Wire.Make(store);
}

/// <summary>The inverse of <see cref="MakeVertexEdge"/>.</summary>
public sealed record KillVertexEdge(WireTip Wire) : KillOperator
{
    public override Operator Inverse() => new MakeVertexEdge(Wire);

    internal override void ApplyTo(Store store) => Wire.Kill(store);
}

/// <summary>Higashi's <c>mev</c>: an edge into a face, from a corner to a new vertex. v + 1, e + 1.</summary>
public sealed record MakeVertexEdgeInFace(Spur Spur) : MakeOperator
{
    public override Operator Inverse() => new KillVertexEdgeInFace(Spur);

    internal override void ApplyTo(Store store) => Spur.Make(store);
}

/// <summary>The inverse of <see cref="MakeVertexEdgeInFace"/>.</summary>
public sealed record KillVertexEdgeInFace(Spur Spur) : KillOperator
{
    public override Operator Inverse() => new MakeVertexEdgeInFace(Spur);

    internal override void ApplyTo(Store store) => Spur.Kill(store);
}

/// <summary>Higashi's <c>semv</c>: a vertex on an edge. v + 1, e + 1.</summary>
public sealed record SplitEdge(EdgeSplit Split) : MakeOperator
{
    public override Operator Inverse() => new JoinEdges(Split);

    internal override void ApplyTo(Store store) => Split.Make(store);
}

/// <summary>The inverse of <see cref="SplitEdge"/>.</summary>
public sealed record JoinEdges(EdgeSplit Split) : KillOperator
{
    public override Operator Inverse() => new SplitEdge(Split);

    internal override void ApplyTo(Store store) => Split.Kill(store);
}
