using System.Text.Json.Serialization;

namespace FeatureHistory.Features.History;

/// <summary>
/// The three processes of Masuda's Figure 8 for getting a primitive out of the model. All end in the same model.
/// </summary>
internal enum Strategy
{
    /// <summary>Cancels it where it is.</summary>
    [JsonStringEnumMemberName("cancel")]
    Cancel,

    /// <summary>Inverts the log back to before it was merged, then merges the later ones again.</summary>
    [JsonStringEnumMemberName("undo")]
    Undo,

    /// <summary>Empties the model, then merges everything again.</summary>
    [JsonStringEnumMemberName("replay")]
    Replay,
}
