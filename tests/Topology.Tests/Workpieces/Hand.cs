namespace FeatureHistory.Topology.Tests.Workpieces;

/// <summary>Shorthand for building and inspecting workpieces.</summary>
internal static class Hand
{
    public static Point P(int x, int y, int z) => Point.At(x, y, z);

    public static Counts Less(this Counts a, Counts b) =>
        new(
            a.Vertices - b.Vertices,
            a.Edges - b.Edges,
            a.Faces - b.Faces,
            a.Rings - b.Rings,
            a.Volumes - b.Volumes,
            a.VolumeHoles - b.VolumeHoles,
            a.VolumeCavities - b.VolumeCavities,
            a.Complexes - b.Complexes,
            a.ComplexHoles - b.ComplexHoles,
            a.ComplexCavities - b.ComplexCavities
        );

    public static Workpiece Of(params Solid[] solids)
    {
        var piece = new Workpiece();
        foreach (var solid in solids)
            piece.Add(solid.Shape);
        return piece;
    }

    /// <summary>In the order of making.</summary>
    public static VertexId[] At(this Workpiece piece, int x, int y, int z) =>
        [.. piece.Scene.Vertices.Where(vertex => piece.Scene.PointOf(vertex).Equals(P(x, y, z)))];

    /// <summary>All edges between two points, in the order of making.</summary>
    public static EdgeId[] Along(this Workpiece piece, params int[] ends) =>
        [
            .. piece.Scene.Edges.Where(edge =>
                piece.Scene.EndsOf(edge) is var (start, end)
                && Points(ends).ToHashSet().SetEquals([piece.Scene.PointOf(start), piece.Scene.PointOf(end)])
            ),
        ];

    /// <summary>All faces with these points among those of their outer loop.</summary>
    public static FaceId[] Through(this Workpiece piece, params int[] points) =>
        [
            .. piece.Scene.Faces.Where(face =>
                !Points(points).Except(piece.Scene.LoopsOf(face)[0].Select(piece.Scene.PointOf)).Any()
            ),
        ];

    /// <summary>A closed wire.</summary>
    public static VertexId[] Loop(this Workpiece piece, params int[] coordinates)
    {
        List<VertexId> loop = [piece.MakeVertex(Points(coordinates)[0])];
        foreach (var point in Points(coordinates).Skip(1))
            loop.Add(piece.MakeVertexEdge(loop[^1], point));
        piece.MakeEdge(loop[^1], loop[0]);
        return [.. loop];
    }

    public static FaceId Facet(this Workpiece piece, params int[] coordinates) =>
        piece.MakeFace([piece.Loop(coordinates)]);

    /// <summary>The step makes this change to some counts and leaves a sound workpiece.</summary>
    public static void AssertChange(this Workpiece piece, Func<Scene, int[]> count, int[] expected, Action step)
    {
        var before = count(piece.Scene);
        step();
        AssertSound(piece);
        Assert.Equal(expected, count(piece.Scene).Zip(before, (now, then) => now - then));
    }

    public static void AssertRefused(this Workpiece piece, string cause, Action step)
    {
        var before = (piece.Dump(), piece.Steps);
        Assert.Contains(cause, Assert.Throws<PreconditionException>(step).Message);
        Assert.Equal(before, (piece.Dump(), piece.Steps));
    }
}
