using FeatureHistory.Features.Kinds;
using FeatureHistory.Topology.Numbers;

namespace FeatureHistory.Features.Tests;

public class OwnShapeTests
{
    private static readonly Definition Ball = new(
        "ball",
        KindCatalog.Named("sphere"),
        (CommonFields.Radius, new Value.Number(7))
    );

    [Fact]
    public void A_shape_is_built_once_for_any_name_and_place()
    {
        var moved = Ball with { Id = "other", Fields = Ball.Fields.Add("at", Value.Vector(1, 2, 3)) };

        Assert.Same(OwnShapes.Of(Ball), OwnShapes.Of(moved));
    }

    [Fact]
    public void Another_field_or_deviation_gives_another_shape()
    {
        Definition[] balls =
        [
            Ball,
            Ball with
            {
                Fields = Ball.Fields.SetItem("radius", new Value.Number(8)),
            },
            Ball with
            {
                Deviation = new Rational(1, 10),
            },
            Ball with
            {
                Deviation = new Rational(1, 20),
            },
        ];

        Assert.Equal(
            balls.Select(ball => ball.PlainKind.Build(ball).Fingerprint),
            balls.Select(ball => OwnShapes.Of(ball).Fingerprint)
        );
    }
}
