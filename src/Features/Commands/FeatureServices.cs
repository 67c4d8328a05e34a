using System.Reflection;
using FluentValidation;
using Microsoft.Extensions.DependencyInjection;

namespace FeatureHistory.Features.Commands;

internal static class FeatureServices
{
    /// <summary>
    /// Registers the handlers and rules of the commands, and of any further requests in other assemblies.
    /// </summary>
    public static IServiceCollection AddCommands(this IServiceCollection services, params Assembly[] others)
    {
        Assembly[] assemblies = [typeof(Command).Assembly, .. others];
        foreach (var rules in AssemblyScanner.FindValidatorsInAssemblies(assemblies, includeInternalTypes: true))
            services.AddSingleton(rules.InterfaceType, rules.ValidatorType);
        return services.AddMediatR(mediator =>
            mediator.RegisterServicesFromAssemblies(assemblies).AddOpenBehavior(typeof(ValidationBehavior<,>))
        );
    }
}
