namespace FeatureHistory.Topology.Snapshots;

/// <summary>
/// The layout of a snapshot. The header is the version and the next free id of each kind of cell, as 32-bit integers.
/// Then come the length of the geometry, the geometry, and the structure, so that two threads can read them. The
/// geometry is the points and the planes. The structure is regions, vertices, edges, faces and the edges' radial
/// cycles, each in order of id. Small numbers are in seven-bit groups, and a cell's id is its distance from the one
/// before.
/// </summary>
public static class SnapshotFormat
{
    public const int Version = 2;

    /// <summary>The header is the one part that depends on the model's history.</summary>
    public const int HeaderLength = 20;
}
