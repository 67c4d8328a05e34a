namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>What works on the faces and edges of the material so far: Fillets, Chamfers, Thickness and Draft.</summary>
internal sealed class DressUpImport(ImportState state, DatumImport datums)
{
    private readonly ElementNames names = new(state);

    public IEnumerable<FeatureFields[]> OfFillet(DocumentObject item)
    {
        var fillet = Blend(item, "fillet", item.Required("Base"), EdgesOf(item))
            .With(("radius", state.AmountOf(item, "Radius")));
        yield return [fillet];
    }

    public IEnumerable<FeatureFields[]> OfChamfer(DocumentObject item)
    {
        var size = state.AmountOf(item, "Size");
        var owner = item.Required("Base");
        var edges = EdgesOf(item);
        if (item.Whole("ChamferType") == 0)
        {
            yield return [Blend(item, "chamfer", owner, edges).With(("distance", size))];
            yield break;
        }

        // The size lies along the first face that has the edge, or the last if it is flipped. Versions differ in that.
        List<(string, object?)> sizes =
            item.Whole("ChamferType") == 1
                ? [("distance", new[] { size, state.AmountOf(item, "Size2") })]
                : [("distance", size), ("angle", state.AmountOf(item, "Angle"))];
        var shape = ElementNames.ShapeOf(owner);
        var named = item.Links("Base").Where(link => link.IsFace).Select(ElementNames.FaceOf).ToList();
        foreach (var takesNamed in named.Count > 0 ? [true, false] : (bool[])[false])
        {
            foreach (var isFlipped in (bool[])[item.Flag("FlipDirection"), !item.Flag("FlipDirection")])
            {
                yield return [Blend(item, "chamfer", owner, edges, FirstNormal).With(sizes)];

                Xyz? FirstNormal(StoredEdge edge) =>
                    shape
                        .FacesAt(edge)
                        .OrderBy(face => !(takesNamed && named.Contains(face)))
                        .ToList()[isFlipped ? ^1 : 0]
                        .NormalAt(edge);
            }
        }
    }

    /// <summary>
    /// Of the Part workbench. Its edges are in a file of their own, each with its sizes at both ends.
    /// </summary>
    public IEnumerable<FeatureFields[]> OfPartBlend(DocumentObject item)
    {
        var owner = item.Required("Base");
        var entries = item.BlendedEdges();
        if (
            entries.Select(entry => (entry.First, entry.Second)).Distinct().ToList() is not [var (first, second)]
            || first != second
        )
            throw new InvalidInputException("we blend all the edges of one feature by one size");
        var edges = entries.ConvertAll(entry => ElementNames.ShapeOf(owner).Edge($"Edge{entry.Number}"));
        yield return item.Type == "Part::Fillet"
            ? [Blend(item, "fillet", owner, edges).With(("radius", first))]
            : [Blend(item, "chamfer", owner, edges).With(("distance", first))];
    }

    public IEnumerable<FeatureFields[]> OfThickness(DocumentObject item)
    {
        var thickness = state.AmountOf(item, "Value");
        var isOutward = item.Flag("Reversed") == thickness.Number < 0;
        var open = item.Links(item.Has("Faces") ? "Faces" : "Base")
            .Where(link => link.IsFace)
            .SelectMany(names.RequireFace)
            .Distinct();
        var shell = state
            .Start(item, "shell")
            .With(
                ("thickness", thickness.Number < 0 ? -thickness : thickness),
                ("direction", isOutward ? "outward" : null),
                ("open", open.ToList())
            );
        yield return [shell];
        if (item.Whole("Join") == 0)
            yield return [shell.With(("corners", "round"))];
    }

    public IEnumerable<FeatureFields[]> OfDraft(DocumentObject item)
    {
        var links = item.Links("Base").FindAll(link => link.IsFace);
        var draft = state.Start(item, "draft").With(("faces", links.SelectMany(names.RequireFace).Distinct().ToList()));
        var angle = state.AmountOf(item, "Angle");
        var neutral = item.Link("NeutralPlane");
        var face = neutral is null || neutral.IsEdge ? null : datums.Attachments.NameOf(neutral);
        foreach (
            var place in face is null
                ? NeutralFrames(item, neutral, links).Select(PlacementFields.Of)
                :
                [
                    [("neutral", face)],
                ]
        )
        {
            // Which way FreeCAD pulls follows from how it has stored the plane, which is no part of the design.
            foreach (var lean in LeansOf(links, neutral))
            {
                yield return [draft.With([.. place, ("angle", angle + lean)])];
                yield return [draft.With([.. place, ("angle", -angle + lean)])];
            }
        }
    }

    // FreeCAD's angle counts from the direction of pull, and ours from where the face stands.
    private double[] LeansOf(List<ElementLink> faces, ElementLink? neutral)
    {
        if (
            neutral is not { IsEdge: false }
            || faces is not [var first, ..]
            || ElementNames.FaceOf(first).Probes is not [var probe, ..]
        )
            return [0];
        var lean = Math.Asin(probe.Normal.Dot(LinkedGeometry.PlaneOf(state.Document, neutral).Normal)) * 180 / Math.PI;
        return Math.Abs(lean) > 1e-4 ? [-Math.Round(lean, 7), Math.Round(lean, 7)] : [0];
    }

    // With no neutral plane, FreeCAD takes one through an edge of the first face.
    private IEnumerable<Pose> NeutralFrames(DocumentObject item, ElementLink? neutral, List<ElementLink> faces)
    {
        if (neutral is null)
        {
            var face = ElementNames.FaceOf(faces[0]);
            state.NoteFixed(item, faces[0], "it names no neutral plane");
            return face
                .Edges.Where(edge => edge.HasCurve)
                .Take(4)
                .Select(edge =>
                    Pose.Along(edge.Start, edge.Circle?.Axis ?? (edge.End - edge.Start).Cross(face.NormalAt(edge)))
                );
        }

        if (!neutral.Target.IsOfOrigin)
            state.NoteFixed(item, neutral, "we have no such flat face");
        var (point, normal) = neutral.IsEdge
            ? (
                LinkedGeometry.LineOf(state.Document, neutral).Point,
                LinkedGeometry.LineOf(state.Document, item.Required("PullDirection")).Way
            )
            : LinkedGeometry.PlaneOf(state.Document, neutral);
        return [Pose.Along(normal.Dot(point) * normal, normal)];
    }

    // A face stands for all its edges. FreeCAD passes over those where the faces meet smoothly.
    private static List<StoredEdge> EdgesOf(DocumentObject item)
    {
        var shape = ElementNames.ShapeOf(item.Required("Base"));
        var named = item.Flag("UseAllEdges")
            ? shape.Edges
            : item.Links("Base")
                .SelectMany(link => link.IsFace ? shape.Face(link.Element).Edges : [shape.Edge(link.Element)]);
        return [.. named.DistinctBy(edge => edge.Use.Identity).Where(IsSharp)];

        bool IsSharp(StoredEdge edge) =>
            edge.HasCurve
            && shape.FacesAt(edge) is [var one, var other]
            && one.NormalAt(edge).DistanceTo(other.NormalAt(edge)) > 1e-3;
    }

    private FeatureFields Blend(
        DocumentObject item,
        string kind,
        ElementLink owner,
        List<StoredEdge> edges,
        Func<StoredEdge, Xyz?>? first = null
    )
    {
        var pieces = edges
            .SelectMany(edge =>
                names.OfEdge(owner, edge, first?.Invoke(edge)) is { Count: > 0 } found
                    ? found
                    : throw new InvalidInputException($"its edge through {edge.At(0.5)} is not on our shape")
            )
            .ToList();
        var pairs = pieces.Select(piece => piece.Faces).Distinct().ToList();
        var near = names.MeetElsewhere(owner, pairs, edges) ? pieces.ConvertAll(piece => piece.Point) : null;
        return state.Start(item, kind).With(("edges", pairs), ("near", near), ("chain", true), ("corners", "round"));
    }
}
