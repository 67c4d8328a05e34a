namespace FeatureHistory.Features;

/// <summary>A request that was turned down. Nothing was stored, and the message tells the user why.</summary>
public abstract class RefusalException : Exception
{
    internal RefusalException(string message)
        : base(message) { }
}

/// <summary>A file, a feature or an argument is not acceptable in any design.</summary>
internal sealed class InvalidInputException(string message) : RefusalException(message)
{
    /// <summary>Runs some work for which geometry that makes no shape is bad input.</summary>
    public static T Shaping<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ShapeException fault)
        {
            throw new InvalidInputException(fault.Message);
        }
    }

    /// <summary>Runs some work, and puts a place in front of any complaint about its input.</summary>
    public static T Within<T>(string? place, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException fault) when (place is not null)
        {
            throw new InvalidInputException($"{place}: {fault.Message}");
        }
    }
}

/// <summary>A design, feature or point in history that was named does not exist.</summary>
internal class NotFoundException(string message) : RefusalException(message);

/// <summary>The request is well formed, but the design's present state stands in its way.</summary>
internal sealed class ConflictException(string message) : RefusalException(message);

/// <summary>What the request would change is no longer as its author saw it.</summary>
internal sealed class StaleException(string message) : RefusalException(message)
{
    public static StaleException RuledOut(string branch, int head) =>
        new($"'{branch}' exists at revision {head}, which If-None-Match rules out");
}
