using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A solid through the outlines of some sketches. Its sides are named after the entities of the first.
/// </summary>
internal sealed class LoftKind() : DerivedKind("loft", Sketches, Ruled, CommonFields.Segments)
{
    public override bool IsPlaced => false;

    private static Field Sketches { get; } =
        new("sketches", Form.List("a list of 2 to 100 sketches", 2, Form.Feature, most: 100));

    /// <summary>Whether it runs straight from each sketch to the next.</summary>
    private static Field Ruled { get; } = new("ruled", Form.Flag, new Value.Flag(false));

    public override Plan Read(Definition feature, Surroundings around)
    {
        var sketches = feature[Sketches].AsList.Select(id => around.Sketch(id.AsText)).ToList();
        return new Plan(
            [
                feature[Ruled],
                feature.Optional(CommonFields.Segments),
                feature.Deviation,
                .. sketches.Select(one => one.Fingerprint),
            ],
            () => Build(feature, sketches) with { Frame = sketches[0].Map }
        );
    }

    private static Derived Build(Definition feature, List<PlacedSketch> sketches)
    {
        var fineness = Sketched.Lifted(feature);
        var sections = sketches
            .Select((sketch, i) => LoopsOf(sketch, feature, i == 0 || i == sketches.Count - 1))
            .ToList();
        var outlined = sections.Index().Where(section => !section.Item[0].IsPoint).ToList();
        if (outlined.Count == 0)
            throw new FeatureFailure("one of its sketches must have an outline");
        if (outlined.Find(section => section.Item.Count != outlined[0].Item.Count) is (var odd, not null))
        {
            throw new FeatureFailure(
                $"'{sketches[outlined[0].Index].Id}' and '{sketches[odd].Id}' differ in their number of holes"
            );
        }

        for (var i = 0; i < sections.Count; i++)
        {
            var before = sections[Math.Max(i - 1, 0)][0].Middle;
            var after = sections[Math.Min(i + 1, sections.Count - 1)][0].Middle;
            if (i > 0 && sections[i][0].LiesIn(sketches[i - 1].Map) && sections[i - 1][0].LiesIn(sketches[i].Map))
                throw new FeatureFailure(
                    $"the sketches '{sketches[i - 1].Id}' and '{sketches[i].Id}' lie in one plane"
                );
            if (sections[i][0].Normal.Dot(after - before) < 0)
                sections[i] = sections[i].ConvertAll(loop => loop.Reversed());
        }

        var size = sections.Max(section => section[0].Reach);
        var step = Math.PI / fineness.SegmentsOf(0);
        var tolerance = fineness.Deviation?.ToDouble() / 2 ?? size * step * step / 2;
        return new LoftWalls(sections, feature[Ruled].AsFlag, tolerance).Build();
    }

    private static List<LoftLoop> LoopsOf(PlacedSketch sketch, Definition feature, bool isEnd)
    {
        var drawn = sketch.Solved.Entities.Where(entity => !entity.IsConstruction).ToList();
        if (isEnd && drawn is [{ Kind: EntityKind.Point } tip])
            return [LoftLoop.At(sketch.Place(tip.ExactPoint(0)))];
        return Sketched.ProfilesOf(sketch, feature, Sketched.Lifted(feature)) is [var profile]
            ? profile.SidesByLoop.ConvertAll(loop => LoftLoop.Of(loop, sketch.Place))
            : throw new FeatureFailure(
                $"the sketch '{sketch.Id}' has several outlines side by side, and a loft takes one"
            );
    }
}
