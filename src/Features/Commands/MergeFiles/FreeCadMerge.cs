using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Files.DocumentMerging;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Commands;

/// <summary>Merges FreeCAD documents, and builds the result to see where the two sides' work meets in space.</summary>
internal static class FreeCadMerge
{
    private const int MostNamed = 20;

    /// <exception cref="MergeConflictException">It names each conflict that is not settled.</exception>
    public static byte[] Of(
        Three<InputFile> files,
        Settlement settlement,
        IReporter reporter,
        CancellationToken cancellation
    )
    {
        var merged = DocumentMerge.Of(files, settlement, reporter);
        if (merged.Ours.Count == 0 || merged.Theirs.Count == 0)
            return merged.Content;
        try
        {
            // The stored shapes are out of date, so what the reader says of them would mislead.
            var quiet = new Unheard(reporter);
            var tree = FreeCadReader.Read(files.Ours with { Content = merged.Content }, quiet);
            ReportMeetings(LooseDesign.Build(tree, files.Ours.Name, quiet, cancellation).Part, merged, reporter);
        }
        catch (InvalidInputException fault)
        {
            reporter.Warn($"the merged part could not be built to look for clashes: {fault.Message}");
        }

        return merged.Content;
    }

    private static void ReportMeetings(Part part, MergedDocument merged, IReporter reporter)
    {
        var theirs = part.Design.Features.Where(feature =>
            merged.Theirs.Contains(feature.Id) && part.Model.Contains(feature.Key)
        );
        var meetings =
            from their in theirs
            from contact in part.Model.FindContacts(their.Key)
            let our = part.Design[contact.Key]
            where merged.Ours.Contains(our.Id)
            orderby !contact.Value
            select $"'{their.Id}' from theirs {(contact.Value ? "overlaps" : "touches")} '{our.Id}' from ours";
        foreach (var meeting in meetings.Take(MostNamed))
            reporter.Warn(meeting);
    }

    private sealed class Unheard(IReporter reporter) : IReporter
    {
        public void Progress(string activity, long done, long total) => reporter.Progress(activity, done, total);

        public void Warn(string message) { }
    }
}
