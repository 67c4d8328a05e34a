namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// What the last offset of a solid found for each of its bosses, holes and pockets. The next one works out only those
/// that have changed, and gives the shape that it would give without this. One thread at a time may use it.
/// </summary>
public sealed class OffsetMemory
{
    private Dictionary<OffsetPiece, OffsetPiece> earlier = [];
    private Dictionary<OffsetPiece, OffsetPiece> latest = [];

    /// <summary>How many pieces of the last solid were new.</summary>
    internal int Fresh { get; private set; }

    /// <summary>Starts the next offset. What this one does not ask for is forgotten.</summary>
    internal void Renew()
    {
        earlier = latest;
        latest = new Dictionary<OffsetPiece, OffsetPiece>(earlier.Count);
        Fresh = 0;
    }

    /// <summary>An equal piece with what has been found for it, or else this one.</summary>
    internal OffsetPiece Recall(OffsetPiece piece)
    {
        if (latest.TryGetValue(piece, out var known))
            return known;
        if (!earlier.Remove(piece, out known))
        {
            known = piece;
            Fresh++;
        }

        return latest[known] = known;
    }
}
