namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// Makes one solid true, as far as it can be. After an attempt with flaws, a sliver beside each flaw is given to its
/// neighbour, or else a curved patch there is kept as facets, and it tries again.
/// </summary>
internal sealed class Truing(List<SkinFacet> facets, Xyz[] points)
{
    private const int MostAttempts = 40;

    /// <summary>Null if all of it must stay as the model has it. The facets then say why.</summary>
    public List<TrueSolid>? Run()
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var flaws = new List<Flaw>();
            var faces = Attempt(flaws);
            if (flaws.Count == 0 && TrueSolid.Of(faces) is { } solids)
                return solids;
            if (!Remedies.Absorb(flaws) && !Remedies.KeepFacets(flaws))
                break;
        }

        Remedies.KeepAll(facets);
        return null;
    }

    private List<TrueFace> Attempt(List<Flaw> flaws)
    {
        var patchwork = new Patchwork(facets, points);
        var faces = new Outlining(points, flaws).Run(patchwork.Patches, patchwork.Borders);
        if (flaws.Count > 0)
            return [];
        Sewing.Run(faces);
        Sewing.JoinEdges(faces);
        foreach (var face in faces)
        {
            face.Sense = face.FacetArea < 0 ? -1 : 1;
            if (!Seams.Add(face))
                flaws.Add(Inverted(face));
        }

        if (flaws.Count > 0)
            return [];
        Sewing.JoinEdges(faces);
        var finished = new List<TrueFace>();
        foreach (var face in faces)
        {
            if (FaceLoops.Of(face) is { } pieces)
                finished.AddRange(pieces);
            else
                flaws.Add(Inverted(face));
        }

        new SolidCheck(finished, flaws).Run();
        return finished;

        static Flaw Inverted(TrueFace face) =>
            new("the true edges do not bound a face", face.Patches[0].Facets[0].Middle, face.Patches);
    }
}
