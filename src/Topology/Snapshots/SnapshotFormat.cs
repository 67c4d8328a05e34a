namespace FeatureHistory.Topology.Snapshots;

/// <summary>
/// The layout of a snapshot. The header is the version and the next free id of each kind of cell, as 32-bit integers.
/// Then come regions, vertices, faces and edges' radial cycles, each in order of id, with small numbers in seven-bit groups.
/// </summary>
public static class SnapshotFormat
{
    public const int Version = 1;

    /// <summary>The header is the one part that depends on the model's history.</summary>
    public const int HeaderLength = 20;
}
