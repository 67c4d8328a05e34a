namespace FeatureHistory.Features.TrueShapes;

/// <summary>Puts a face's edges in order, and parts it into faces that each have one outline.</summary>
internal static class FaceLoops
{
    /// <summary>Null if they do not bound anything.</summary>
    public static List<TrueFace>? Of(TrueFace face)
    {
        if (Trace(face) is not { } loops)
            return null;
        var areas = loops.ToDictionary(loop => loop, loop => face.Measure(loop).Area);
        var outlines = loops.Where(loop => areas[loop] > 0).OrderBy(loop => areas[loop]).ToList();
        var members = outlines.ToDictionary(loop => loop, loop => (List<List<TrueCoedge>>)[loop]);
        var charts = outlines.ToDictionary(loop => loop, loop => new Lazy<Chart>(() => new Chart(face, loop)));
        foreach (var hole in loops.Except(outlines))
        {
            var point = face.Carrier.Locate(hole[0].At(0.43));
            if (outlines.Find(loop => charts[loop].Value.Holds(point)) is not { } around)
                return null;
            members[around].Add(hole);
        }

        return
        [
            .. members.Values.Select(own => new TrueFace(face.Carrier, face.Patches, [.. own.SelectMany(loop => loop)])
            {
                Loops = own,
                Sense = face.Sense,
            }),
        ];
    }

    private static List<List<TrueCoedge>>? Trace(TrueFace face)
    {
        var leaving = face.Uses.ToLookup(use => use.From);
        var unused = face.Uses.ToHashSet();
        var loops = new List<List<TrueCoedge>>();
        foreach (var first in face.Uses.Where(unused.Contains))
        {
            loops.Add([]);
            var use = first;
            do
            {
                if (!unused.Remove(use) || !leaving.Contains(use.To))
                    return null;
                loops[^1].Add(use);
                use = Next(face, use, [.. leaving[use.To]]);
            } while (use != first);
        }

        return loops.Sum(loop => loop.Count) == face.Uses.Count ? loops : null;
    }

    // The first that is met on turning through the face. Edges may leave together, so each is looked at farther on.
    private static TrueCoedge Next(TrueFace face, TrueCoedge arriving, List<TrueCoedge> choices)
    {
        if (choices.Count == 1)
            return choices[0];
        var corner = arriving.To.Point;
        var step = choices.Append(arriving).Min(use => use.Edge.Length) / 50;
        var back = WayOf(arriving.Reversed);
        var normal = face.Sense * face.Carrier.Probe(corner + 1e-3 * back).Normal;
        if (face.Carrier is TurnedCarrier turned && turned.IsPole(corner))
            normal = Math.Sign(normal.Dot(turned.Axis)) * turned.Axis;
        return choices.MinBy(use => use == arriving.Reversed ? Math.Tau : Clockwise(WayOf(use)));

        Xyz WayOf(TrueCoedge use) => use.At(step / use.Edge.Length) - use.At(0);

        double Clockwise(Xyz way) =>
            Bearings.InTurn(Math.Atan2(way.Cross(back).Dot(normal), way.Without(normal).Dot(back)));
    }
}
