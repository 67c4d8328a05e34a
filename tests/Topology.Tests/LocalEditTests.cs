using FeatureHistory.Topology.Shelling;

namespace FeatureHistory.Topology.Tests;

/// <summary>Large solids that change in one place: their offsets, and their replacement in a model.</summary>
public class LocalEditTests
{
    [Fact]
    public void Moving_a_boss_of_a_solid_remarks_as_many_cells_however_many_others_it_has()
    {
        Assert.Equal(RemarkedAmong(6), RemarkedAmong(40));

        static int RemarkedAmong(int bosses)
        {
            Solid[] solids =
            [
                Box(200, 4, 2),
                .. Enumerable.Range(0, bosses).Select(i => Rod(1, 4).At(4 * i + 2, 2, 1)),
            ];
            var model = Merge(new Solid(Skin(solids)));
            solids[1] = solids[1].At(new Rational(1, 3), 0, 0);

            var remark = model.Replace(1, Skin(solids)).OfType<RemarkPrimitive>().Single();

            Assert.Equal(Summary(Merge(new Solid(Skin(solids)))), Summary(model));
            return remark.Primitive.Before.Count + remark.Primitive.After.Count;
        }
    }

    [Fact]
    public void Replacing_a_part_of_a_solid_equals_merging_afresh_and_can_be_inverted()
    {
        var local = 0;
        ForSeeds(15, seed =>
        {
            var random = new Random(seed);
            Solid[] terms = [Box(16, 16, 3), .. Enumerable.Range(0, 24).Select(_ => Block(random, 16))];
            Solid[] solids = [Numbered(), .. Enumerable.Range(0, 6).Select(_ => Block(random, 16))];
            if (seed % 3 == 0)
                solids[^1] = Plate(9, 9).At(random.Next(7), random.Next(7), random.Next(5));
            var model = Merge(solids);
            var before = (model.Dump(), Summary(model));
            var operators = new List<Operator>();
            for (var edit = 0; edit < 6; edit++)
            {
                var term = random.Next(1, terms.Length);
                terms[term] = edit % 2 == 0 ? Block(random, 16) : terms[term].At(random.Next(-1, 2), random.Next(2), 0);
                solids[0] = Numbered();

                operators.AddRange(model.Replace(1, solids[0].Shape));

                var fresh = Merge(solids);
                AssertSound(model);
                Assert.Equal(Summary(fresh), Summary(model));
                Assert.Equal(Facets(fresh.ShapeOf(1), face => face), Facets(model.ShapeOf(1), face => face));
            }

            local += operators.OfType<RemarkPrimitive>().Count();
            foreach (var step in Enumerable.Reverse(operators))
                model.Apply(step.Inverse());
            Assert.Equal(before, (model.Dump(), Summary(model)));

            // Some are mirrored twice, and so stand where they stood with their loops the other way round.
            Solid Numbered()
            {
                var mirror = new AffineMap([seed % 2 == 0 ? 1 : -1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]);
                var skin = Skin([.. terms.Select(term => term with { Shape = term.Shape.Mapped(mirror) })]);
                return new Solid(skin.Mapped(mirror).Renumbered(face => face / 7));
            }
        });
        Assert.True(local > 30, $"{local}");
    }

    [Fact]
    public void Moving_a_boss_offsets_only_that_boss_again()
    {
        Solid[] solids = [Box(200, 10, 5), .. Enumerable.Range(0, 20).Select(i => Rod(3, 9).At(10 * i + 5, 5, 0))];
        var request = new OffsetRequest(_ => 1, _ => TrueSurface.Plane, Inwards: true) { Memory = new OffsetMemory() };
        request.ApplyTo(Skin(solids));
        Assert.Equal(21, request.Memory.Fresh);
        solids[7] = solids[7].At(0, new Rational(1, 2), 0);

        var moved = request.ApplyTo(Skin(solids));

        Assert.Equal(1, request.Memory.Fresh);
        Assert.Equal(Facets(request.ApplyToWhole(Skin(solids))), Facets(moved));
    }

    [Fact]
    public void An_offset_by_islands_equals_that_of_the_whole_solid_whatever_is_remembered()
    {
        var divided = 0;
        ForSeeds(8, seed =>
        {
            var random = new Random(seed);
            Solid[] terms = [Box(60, 60, 3), .. Enumerable.Range(0, 9).Select(_ => Dressing(random))];
            var memory = new OffsetMemory();
            var distance = new Rational(random.Next(1, 3), 2);
            for (var edit = 0; edit < 3; edit++)
            {
                terms[random.Next(1, terms.Length)] = Dressing(random);
                var solid =
                    seed % 4 == 3
                        ? Skin(terms).Mapped(new AffineMap([0, 3, 4, 0, 5, 0, 0, 0, 0, 4, -3, 0]))
                        : Skin(terms);
                var request = new OffsetRequest(
                    face => seed % 3 == 0 && face == 1 ? 0 : distance,
                    _ => TrueSurface.Plane,
                    Inwards: seed % 2 == 0
                );

                var remembered = (request with { Memory = memory }).ApplyTo(solid);

                divided += new IslandOffset(solid, request, memory).TrySolid() is null ? 0 : 1;
                Assert.Equal(request.ApplyTo(solid).Shape.Fingerprint, remembered.Shape.Fingerprint);
                Assert.Equal(Facets(request.ApplyToWhole(solid)), Facets(remembered));
            }
        });
        Assert.True(divided > 10, $"{divided}");
    }

    // On a grid, so that it often touches others. It stands on a plate of 3, or is sunk into it, or goes through.
    private static Solid Block(Random random, int room)
    {
        var block = Box(random.Next(1, 4), random.Next(1, 4), random.Next(1, 6));
        return block
            .At(random.Next(1, room - 3), random.Next(1, room - 3), random.Next(-1, 4))
            .As(random.Next(2) == 0 ? BooleanOp.Add : BooleanOp.Cut);
    }

    // Thin and thick, with sharp tips, and now and then near to another or to the plate's rim.
    private static Solid Dressing(Random random)
    {
        var shape = random.Next(8) switch
        {
            0 => Rod(3, random.Next(2, 7)),
            1 => Prism(random.Next(2, 7), [0, 0, 9, 0, 0, 4]),
            _ => Box(random.Next(1, 7), random.Next(1, 7), random.Next(2, 7)),
        };
        return shape
            .At(random.Next(2, 55), random.Next(2, 55), random.Next(-1, 4))
            .As(random.Next(3) > 0 ? BooleanOp.Add : BooleanOp.Cut);
    }

    private static Shape Skin(Solid[] terms) => Merge(terms).MaterialOf(Expression.Root).ToSolid();

    private static List<string> Facets(TaggedSolid<(int Face, TrueSurface Surface)> solid) =>
        Facets(solid.Shape, face => solid.Tags[face].Face);

    // Whatever the order of its points, facets and loops.
    private static List<string> Facets(Shape shape, Func<int, int> nameOf)
    {
        var facets = shape.Facets.Select(facet =>
            $"{nameOf(facet.Number)}: {string.Join(", ", shape.LoopsOf(facet).Select(Edges).Order())}"
        );
        return [.. facets.Order()];

        static string Edges(Point[] loop) =>
            string.Concat(Polygons.EdgesOf(loop).Select(edge => $"{Exactly(edge.From)}>{Exactly(edge.To)} ").Order());

        static string Exactly(Point point) => $"({point.X} {point.Y} {point.Z})/{point.W}";
    }
}
