namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>
/// When to save a part. A snapshot costs in proportion to the part's cells, so waiting for a proportional number of
/// events keeps its share of each event's cost constant.
/// </summary>
internal static class SnapshotPolicy
{
    /// <summary>
    /// The newest revision is opened by every command, so it stays close to a snapshot, and gets one after a long
    /// command.
    /// </summary>
    public static bool IsDueAtHead(Part part, long events) => events >= Math.Max(2000, Cells(part) / 16);

    /// <summary>Those inside a long import serve only time travel.</summary>
    public static bool IsDueMidway(Part part, long events) => events >= Math.Max(10_000, Cells(part) / 12);

    /// <summary>A branch that is edited without a rest gets one all the same.</summary>
    public static bool IsOverdue(Part part, long events) => events >= Math.Max(20_000, Cells(part) / 6);

    public static long Cells(Part part) =>
        (long)part.Model.Counts.Vertices + part.Model.Counts.Edges + part.Model.Counts.Faces;
}
