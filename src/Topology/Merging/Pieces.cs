using FeatureHistory.Topology.Spatial;

namespace FeatureHistory.Topology.Merging;

/// <summary>Traces the pieces into which segments and nodes cut one of the primitive's faces.</summary>
/// <remarks>
/// Walking along the segments, always by the sharpest turn to the left, gives closed circuits. Each that runs
/// counter-clockwise is the outline of a piece, and each other one is a ring in the piece around it.
/// </remarks>
internal static class Pieces
{
    public static List<Piece> Of(PrimitiveFace face)
    {
        var circuits = face.Segments.Count == 0 ? face.Boundary() : Trace(face);
        if (face.Nodes.Count > 0)
        {
            var ends = face.Segments.SelectMany(segment => (Node[])[segment.Start, segment.End]);
            circuits.AddRange(face.Nodes.Except(ends).Select(alone => new Circuit(alone, [])));
        }
        if (circuits.Count == 1)
            return [new Piece(face, circuits[0])];

        var pieces = new List<Piece>();
        var outlines = new List<Point[]>();
        var rings = new List<Circuit>();
        foreach (var circuit in circuits)
        {
            var points = Array.ConvertAll(circuit.Arcs, arc => arc.From.Point);
            if (face.Plane.RunsCounterClockwise(points))
            {
                pieces.Add(new Piece(face, circuit));
                outlines.Add(points);
            }
            else
            {
                rings.Add(circuit);
            }
        }

        if (rings.Count > 0)
            HandOut(face.Plane, rings, pieces, outlines);
        return pieces;
    }

    private static List<Circuit> Trace(PrimitiveFace face)
    {
        var arcs = face.Boundary().SelectMany(circuit => circuit.Arcs).ToList();
        foreach (var segment in face.Segments)
            arcs.AddRange([new Arc(segment, true), new Arc(segment, false)]);
        var leaving = arcs.ToLookup(arc => arc.From);
        var circuits = new List<Circuit>();
        var traced = new HashSet<Arc>(arcs.Count);
        var walk = new List<Arc>();
        foreach (var first in arcs)
        {
            walk.Clear();
            for (var arc = first; traced.Add(arc); arc = SharpestLeft(face.Plane, arc, leaving[arc.To]))
                walk.Add(arc);
            if (walk.Count > 0)
                circuits.Add(new Circuit(first.From, [.. walk]));
        }

        return circuits;
    }

    private static Arc SharpestLeft(Plane plane, Arc arriving, IEnumerable<Arc> leaving)
    {
        Arc? best = null;
        foreach (var arc in leaving)
            if (best is not { } rival || IsLeftOf(rival, arc))
                best = arc;
        return best!.Value;

        bool IsLeftOf(Arc rival, Arc arc) =>
            plane.CornerContains(arriving.From.Point, arriving.To.Point, rival.To.Point, arc.To.Point);
    }

    // A ring belongs to the innermost outline around it, which is the one whose least point is greatest.
    private static void HandOut(Plane plane, List<Circuit> rings, List<Piece> pieces, List<Point[]> outlines)
    {
        var tree = new BoxTree(outlines.Select((outline, i) => (i, Box.Around(outline))).ToArray());
        var least = outlines.ConvertAll(outline => outline[Planar.IndexOfLeast(outline)]);
        var near = new List<int>();
        foreach (var ring in rings)
        {
            near.Clear();
            tree.Find(Box.Around(ring.Start.Point), near);
            near.Sort((a, b) => Point.Compare(least[b], least[a]));

            // Some outline surrounds the ring, so the outermost needs no test.
            var owner = near.SkipLast(1)
                .FirstOrDefault(i => plane.Locate(outlines[i], ring.Start.Point) == Containment.Inside, near[^1]);
            pieces[owner].Circuits.Add(ring);
        }
    }
}
