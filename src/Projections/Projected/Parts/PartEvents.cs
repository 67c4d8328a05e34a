namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>
/// What an event does to a part: an intent changes its feature list, an operator its cycle structure. No geometry is
/// evaluated.
/// </summary>
internal static class PartEvents
{
    public static void Play(this Part part, object recorded)
    {
        if (recorded is Operator step)
            part.Model.Apply(step);
        if (recorded is not RevisionOpened opened)
            return;
        foreach (var edit in opened.Intent.Edits)
            edit.ApplyTo(part.Design);
    }

    public static void Invert(this Part part, object recorded)
    {
        if (recorded is Operator step)
            part.Model.Apply(step.Inverse());
        if (recorded is not RevisionOpened opened)
            return;
        foreach (var edit in opened.Intent.Edits.Reverse())
            edit.Inverse().ApplyTo(part.Design);
    }

    /// <summary>Whether an exception is how an operator or an edit says that it does not fit the part.</summary>
    public static bool IsMisfit(Exception fault) =>
        fault is InvalidOperationException or ArgumentException or KeyNotFoundException;
}
