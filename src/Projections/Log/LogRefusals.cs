namespace FeatureHistory.Projections.Log;

/// <summary>The stored events are not what was written.</summary>
internal sealed class DamagedLogException(DesignName name, string cause)
    : RefusalException($"the log of '{name}' is damaged: {cause}")
{
    public DesignName Name => name;

    public string Cause => cause;
}

/// <param name="hint">It may name another design, which not every caller is to learn of.</param>
internal sealed class NoSuchDesignException(string design, string hint = "")
    : NotFoundException($"there is no design '{design}'{hint}")
{
    public NoSuchDesignException WithoutHint() => new(design);
}

/// <summary>An idempotency key came with another request before.</summary>
internal sealed class ReusedKeyException(string key, int revision)
    : RefusalException($"the idempotency key '{key}' was used for another request, which made revision {revision}");

/// <summary>What is stored was written by a later version of this program.</summary>
internal sealed class NewerFormatException(string what, int found, int known)
    : RefusalException(
        $"{what} has format {found}, and this version of fh knows formats up to {known}; use a newer fh"
    );
