namespace FeatureHistory.Topology.Tests;

public class ReplaceTests
{
    [Fact]
    public void A_plate_gets_thicker_for_the_same_operators_however_much_stands_on_it()
    {
        Assert.Equal(OperatorsUnder(3), OperatorsUnder(30));

        static int OperatorsUnder(int bosses)
        {
            var standing = Enumerable.Range(0, bosses).Select(i => Rod(1, 4).At(3 * i + 2, 2, 1));
            var model = Merge([Box(100, 4, 2), .. standing]);
            var thicker = Box(100, 4, 3).At(0, 0, -1);

            var operators = model.Replace(1, thicker.Shape);

            Assert.Equal(Summary(Merge([thicker, .. standing])), Summary(model));
            return operators.Count;
        }
    }

    [Fact]
    public void Holes_that_end_flush_with_the_face_that_moves_add_no_operators()
    {
        Assert.Equal(OperatorsAround(3), OperatorsAround(30));

        static int OperatorsAround(int holes)
        {
            var drilled = Enumerable.Range(0, holes).Select(i => Rod(1, 4).At(3 * i + 2, 2, 0));
            var model = Merge([Box(100, 4, 2), .. drilled]);
            var thicker = Box(100, 4, 3).At(0, 0, -1);

            var operators = model.Replace(1, thicker.Shape);

            Assert.Equal(Summary(Merge([thicker, .. drilled])), Summary(model));
            return operators.Count;
        }
    }

    [Theory]
    [InlineData(Family.GridBoxes)]
    [InlineData(Family.GridConcave)]
    [InlineData(Family.GridMixed)]
    public void Replacing_equals_merging_afresh_and_can_be_inverted(Family family)
    {
        var inPlace = 0;
        ForSeeds(25, seed =>
        {
            var made = new RandomModel(family, seed);
            var solids = made.Solids;
            var model = Merge(solids);
            var before = model.Dump();
            var operators = new List<Operator>();
            foreach (var id in made.ShuffledIds())
            {
                var axis = made.Random.Next(3);
                var stretch = Enumerable
                    .Range(0, 12)
                    .Select(i =>
                        (Rational)(
                            i % 5 != 0 ? 0
                            : i / 4 == axis ? 2
                            : 1
                        )
                    );
                solids[id - 1] = solids[id - 1] with
                {
                    Shape = solids[id - 1].Shape.Mapped(new AffineMap([.. stretch])),
                };

                var steps = model.Replace(id, solids[id - 1].Shape);

                inPlace += steps[0] is UnmarkPrimitive ? 0 : 1;
                operators.AddRange(steps);
                AssertSound(model);
                Assert.Equal(Summary(Merge(solids)), Summary(model));
            }

            foreach (var step in Enumerable.Reverse(operators))
                model.Apply(step.Inverse());
            Assert.Equal(before, model.Dump());
        });
        Assert.NotEqual(0, inPlace);
    }
}
