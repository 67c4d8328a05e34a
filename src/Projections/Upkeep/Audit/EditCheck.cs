using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Values;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>
/// An edit says what it found, but replaying it only writes what it left. If what it found is not what the log led to,
/// the difference would enter the design under this edit's author, and no summary would mention it.
/// </summary>
internal static class EditCheck
{
    /// <summary>Null if the edit starts from the design as it is.</summary>
    public static string? FaultOf(Edit edit, Design design) =>
        edit switch
        {
            ParameterSet set => FaultOf(
                $"the parameter '{set.Id}'",
                set.Before,
                design.Parameters.Given.GetValueOrDefault(set.Id)
            ),
            FeatureReworked rework => FaultOf(rework.Before, design[edit.Key]),
            FeatureRemoved removal => FaultOf(removal.Feature, design[edit.Key])
                ?? FaultOf(removal.Position, edit, design),
            FeatureMoved move => FaultOf(move.From, edit, design),
            FeatureCancelled when design[edit.Key].IsCancelled => $"it cancels '{edit.Id}', which was cancelled",
            FeatureRestored when !design[edit.Key].IsCancelled => $"it restores '{edit.Id}', which was not cancelled",
            FeatureEvaluated evaluation when evaluation.Before != design[edit.Key].Outcome =>
                $"it starts from another evaluation of '{edit.Id}' than the log has",
            _ => null,
        };

    private static string? FaultOf(Definition found, Feature feature) =>
        found
            .Differences(feature.Definition)
            .Select(field => FaultOf($"the {field.Name} of '{feature.Id}'", field.Here, field.There))
            .FirstOrDefault();

    private static string? FaultOf(Position found, Edit edit, Design design) =>
        found == design.PositionOf(edit.Key) ? null : $"it finds '{edit.Id}' at another place than the log has";

    private static string? FaultOf(string subject, Value? found, Value? logged) =>
        found == logged
            ? null
            : $"it finds {subject} as {(found ?? Value.Null).Quote()}, where the log has {(logged ?? Value.Null).Quote()}";
}
