namespace FeatureHistory.Projections.Log;

/// <summary>The stored events are not what was written.</summary>
internal sealed class DamagedLogException(string message) : RefusalException(message);

/// <summary>What is stored was written by a later version of this program.</summary>
internal sealed class NewerFormatException(string what, int found, int known)
    : RefusalException($"{what} has format {found}, and this version of fh knows formats up to {known}; use a newer fh");
