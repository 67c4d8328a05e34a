using FeatureHistory.Features.Derivation;
using FeatureHistory.Topology.Shelling;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Leans faces into the material, the more the farther they are from a neutral plane. That is the plane of a face, or
/// else the feature's own z = 0.
/// </summary>
internal sealed class DraftKind() : DerivedKind("draft", Faces, Angle, Neutral)
{
    public override bool ReadsMaterial => true;

    public override bool IsPlaced => true;

    public override bool SetsOwnOp => true;

    private static Field Faces { get; } = new("faces", Form.List("a list of 1 face or more", 1, Form.Face));

    private static Field Angle { get; } = new("angle", Form.Number);

    private static Field Neutral { get; } = new("neutral", Form.Face, Value.Null);

    public override Plan Read(Definition feature, Surroundings around)
    {
        var angle = feature[Angle].AsNumber;
        if (angle <= -90 || angle >= 90)
            throw new FeatureFailure("its angle must lie between -90 and 90");

        // The distances only mark the faces that lean.
        var (shape, faces) = around.ReadMaterial(
            usual: 0,
            feature[Faces].AsList.Select(face => (face.AsText, (Rational)1))
        );
        var neutral = feature.Optional(Neutral)?.AsText;
        var frame = neutral is null
            ? around.Map
            : around.FlatFrame(neutral) ?? throw new FeatureFailure($"its neutral face '{neutral}' is not flat");
        return new Plan([shape.Fingerprint, angle, Outcome.Write(frame), neutral is null, .. faces], () =>
        {
            var (change, op) = Leaning.Of(
                shape,
                Leans,
                face => faces[face].Surface,
                frame,
                angle,
                choosesSide: neutral is not null
            );
            return Derived.Of(
                change?.Shape,
                face => faces[change!.Tags[face].Face].Name,
                face => change!.Tags[face].Surface,
                op
            );
        });

        bool Leans(int face) => faces[face].Distance.Sign > 0;
    }
}
