namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// Makes one solid true, as far as it can be. After an attempt with flaws, a sliver beside each flaw is given to its
/// neighbour, or else a curved patch there is kept as facets, and it tries again.
/// </summary>
internal sealed class Truing(List<SkinFacet> facets, Xyz[] points)
{
    private const int MostAttempts = 40;
    private const int MostSpans = 64;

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

    // CAD programs integrate along an edge with a fixed number of points, and would misjudge the volume.
    private static void SplitIfIntricate(TrueEdge edge)
    {
        var pieces = edge.Curve is CubicCurve ? 1 + edge.Stations.Length / MostSpans : 1;
        var cuts = Enumerable.Range(1, pieces - 1).Select(i => edge.Stations[i * edge.Stations.Length / pieces]);
        edge.Split(cuts.Select(t => (t, new TrueVertex(edge.Curve.At(t)))));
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
        foreach (var edge in faces.SelectMany(face => face.Uses).Select(use => use.Edge).Distinct().ToList())
            SplitIfIntricate(edge);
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
