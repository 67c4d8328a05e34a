using FeatureHistory.Features.Values;
using FeatureHistory.Projections.Access;

namespace FeatureHistory.Host.Operations;

/// <summary>A call whose arguments are the words of a command line.</summary>
internal abstract class LocalCall : Call
{
    /// <summary>Whoever can reach the database may do anything.</summary>
    public override Caller Caller => new(By.Author, [new Grant(Role.Admin)]);

    public override bool Takes(Parameter parameter) => parameter.Availability != Availability.Http;

    public override string Spell(Parameter parameter) =>
        parameter.IsPositional ? parameter.Placeholder.ToUpperInvariant() : $"--{parameter.Name}";

    public override Value Body(Parameter parameter) => parameter.ToBody!(All(parameter));
}
