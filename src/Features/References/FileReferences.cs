namespace FeatureHistory.Features.References;

/// <summary>
/// For an update from a file in which a profile has changed, but not a feature that names its sides. That feature stays
/// with the same sides. Its references note what the file says, so that they stay there at the next update too, until
/// the file is put right.
/// </summary>
internal static class FileReferences
{
    public static DesignTree Followed(Design design, DesignTree file, IReporter reporter)
    {
        var parameters = Parameters.Of(file.Parameters.Entries.ToDictionary());
        var features = FeatureTree
            .Flatten(file.Features)
            .Select(tree => tree.Definition)
            .DistinctBy(feature => feature.Id)
            .ToDictionary(feature => feature.Id);
        var renumbering = new Renumbering(
            features.GetValueOrDefault,
            id => design.Has(id) ? new Numbering(design.Named(id).Definition, design.Parameters) : null,
            id => new Numbering(features[id], parameters)
        );
        return file.HasMadeUpIds ? file : file with { Features = [.. file.Features.Select(Follow)] };

        FeatureTree Follow(FeatureTree tree)
        {
            var given = tree.Definition;
            var followed = design.Has(given.Id) ? Kept(design.Named(given.Id).Definition, given, renumbering) : given;
            var moved = Renumbering.NumberedIn(followed).Except(Renumbering.NumberedIn(given)).ToList();
            foreach (var reference in moved.Where(reference => !FaceNames.IsGone(reference)))
                reporter.Warn($"feature '{given.Id}' stays with the face that is now {reference}; change the file too");
            return tree with
            {
                Definition = followed,
                MayFail = tree.MayFail || moved.Exists(FaceNames.IsGone),
                Members = [.. tree.Members.Select(Follow)],
            };
        }
    }

    private static Definition Kept(Definition stored, Definition given, Renumbering renumbering)
    {
        var written = Renumbering.NumberedIn(given);
        var held = Renumbering.NumberedIn(stored).DistinctBy(AsInFile).ToDictionary(AsInFile);
        if (!held.Keys.ToHashSet().SetEquals(written))
            return given;
        return Renumbering.Map(given, reference =>
        {
            var now = FaceNames.WithoutNote(renumbering.Apply(held[reference]));
            return now == reference ? reference : FaceNames.WithNote(now, Renumbering.EndOf(reference));
        });
    }

    private static string AsInFile(string reference) =>
        FaceNames.NoteOf(reference) is { } end ? Renumbering.StartOf(reference) + end : reference;
}
