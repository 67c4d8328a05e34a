using FluentValidation;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>Refuses a request that breaks its rules, before its handler sees it.</summary>
internal sealed class ValidationBehavior<TRequest, TResponse>(IEnumerable<IValidator<TRequest>> validators)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    private const int MostShown = 10;

    public Task<TResponse> Handle(
        TRequest request,
        RequestHandlerDelegate<TResponse> next,
        CancellationToken cancellationToken
    )
    {
        List<string> faults =
        [
            .. validators
                .SelectMany(validator => validator.Validate(request).Errors)
                .Select(error => error.ErrorMessage),
        ];
        if (faults.Count == 0)
            return next(cancellationToken);
        var rest = faults.Count > MostShown ? $"\nand {faults.Count - MostShown} more faults" : "";
        throw new InvalidInputException(string.Join('\n', faults.Take(MostShown)) + rest);
    }
}
