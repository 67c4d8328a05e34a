namespace FeatureHistory.Topology.Tests.Workpieces;

public class RandomWalkTests
{
    [Fact]
    public void A_walk_over_all_operators_keeps_the_structure_and_the_formulas_and_inverts_to_nothing()
    {
        var reached = new HashSet<string>();
        var changes = new HashSet<Counts>();
        ForSeeds(40, seed =>
        {
            var piece = new Workpiece();
            var random = new Random(seed);
            var past = new Stack<(int Steps, string Dump)>();
            var walk = new RandomWalk(piece, random);
            var moves = walk.Moves;
            var dump = piece.Dump();
            var before = piece.Scene.CountCells();
            for (var tries = 0; tries < 900; tries++)
            {
                // Small workpieces give the most varied contacts, so a large one may only shrink.
                var move = walk.Pick(moves);
                var steps = piece.Steps;
                if (before.Vertices > 8 + seed % 12 && move.AddsVertices)
                    continue;
                if (Record.Exception(move.Run) is { } refusal)
                {
                    if (refusal is not PreconditionException)
                        throw new InvalidOperationException(move.Name, refusal);
                    Assert.Equal(dump, piece.Dump());
                    continue;
                }

                Assert.Equal("", string.Join("\n", piece.Validate().Select(fault => $"{move.Name}: {fault}")));
                var after = piece.Scene.CountCells();
                var change = after.Less(before);
                if (move.Changes.Length > 0)
                    Assert.Contains((change.Vertices, change.Edges, change.Faces, change.Rings), move.Changes);
                past.Push((steps, dump));
                if (tries < 300)
                    AssertPlacedOrRefused(piece);
                reached.Add(move.Name);
                changes.Add(change);
                dump = piece.Dump();
                before = after;
            }

            while (past.TryPop(out var then))
            {
                piece.UndoTo(then.Steps);
                Assert.Equal(then.Dump, piece.Dump());
            }

            Assert.Equal((0, default), (piece.Steps, piece.Scene.CountCells()));
        });

        Assert.Empty(new RandomWalk(null, null).Moves.Select(move => move.Name).Except(reached));
        Assert.Empty(
            MasudaTests
                .Vectors.Values.SelectMany(vector => (Counts[])[vector, default(Counts).Less(vector)])
                .Except(changes)
        );
    }

    [Fact]
    public void The_walk_has_a_move_for_every_step() =>
        Assert.Empty(
            new[] { typeof(WireSteps), typeof(LoopSteps), typeof(FaceSteps), typeof(SolidSteps), typeof(GlueSteps) }
                .SelectMany(steps => steps.GetMethods().Where(method => method.IsStatic).Select(method => method.Name))
                .Except(new RandomWalk(null, null).Moves.Select(move => move.Name))
        );

    private static void AssertPlacedOrRefused(Workpiece piece)
    {
        if (Record.Exception(() => Merge(piece)) is { } fault and not ShapeException)
            throw new InvalidOperationException("Placing", fault);
    }
}
