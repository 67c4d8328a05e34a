using FeatureHistory.Projections.Log;

namespace FeatureHistory.Host.Output;

/// <summary>Whatever ends a command, in words for its user.</summary>
internal static class Faults
{
    public static string Explain(Exception fault) =>
        fault switch
        {
            DamagedLogException damage when !damage.Cause.Contains("fh rebuild") =>
                $"{damage.Message}\nTo go on from what is sound: fh recover {damage.Name.Design} --as NAME",
            RefusalException or IOException or UnauthorizedAccessException => fault.Message,
            _ when DatabaseFault.Within(fault) is { } cause => DatabaseFault.Explain(cause),
            _ when fault.GetBaseException() is OutOfMemoryException => "there is not enough memory for this",
            _ => $"internal error, please report it: {fault.GetBaseException().GetType().Name}: "
                + fault.GetBaseException().Message,
        };
}
