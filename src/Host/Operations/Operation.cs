using System.Globalization;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;

namespace FeatureHistory.Host.Operations;

/// <summary>The arguments do not fit the operation, whatever the design.</summary>
internal sealed class UsageException(string message) : RefusalException(message);

/// <summary>What an operation asks of a host, which queues each kind of work apart.</summary>
internal enum Cost
{
    /// <summary>It reads or writes a few rows.</summary>
    Lookup,

    /// <summary>It computes something from a branch's part.</summary>
    Part,

    /// <summary>It tries something on a scratch part of a branch, and stores nothing.</summary>
    Preview,

    /// <summary>It builds parts of its own from the log.</summary>
    Replay,

    /// <summary>It makes a revision.</summary>
    Change,
}

/// <summary>
/// One thing that a user can ask for. The command line, the HTTP API, its OpenAPI document and the client of a server
/// are all made from these.
/// </summary>
/// <param name="Command">Its words on the command line.</param>
/// <param name="Route">Its method, and its path under <c>/api/</c>.</param>
/// <param name="Role">What a caller needs on its design, or on all if it names none. Null admits any caller.</param>
/// <param name="Schema">The name of its answer in the OpenAPI document.</param>
internal sealed record Operation(
    string Command,
    string Route,
    Role? Role,
    string Schema,
    string Description,
    Parameter[] Parameters,
    Func<Call, Task<Answer>> Run
)
{
    public static IReadOnlyList<Operation> All { get; } =
    [
        .. FileOperations.All,
        .. EditOperations.All,
        .. ReadOperations.All,
        .. BranchOperations.All,
        .. DesignOperations.All,
        .. CommentOperations.All,
        .. AuditOperations.All,
        .. TokenOperations.All,
    ];

    /// <summary>
    /// Of the operations of one command, the last whose chooser is given is meant, or else the first.
    /// </summary>
    public Parameter? ChosenBy { get; init; }

    /// <summary>Parameters of which at most one may be given.</summary>
    public Parameter[] Alternatives { get; init; } = [];

    public bool NeedsOneAlternative { get; init; }

    public Cost Cost { get; init; } = Schema == "Change" ? Cost.Change : Cost.Lookup;

    /// <summary>Whether the command line takes a file for its design, and then needs no database.</summary>
    public bool TakesFile { get; init; }

    /// <summary>Whether it makes what its route names, and is refused if that exists.</summary>
    public bool Creates { get; init; }

    public string Method => Route.Split(' ')[0];

    public string Path => "/api/" + Route.Split(' ')[1];

    /// <summary>All that HTTP has in the route or the query.</summary>
    public IEnumerable<Parameter> Address =>
        Parameters.Concat(Method == "GET" ? [] : [Common.Message]).Where(one => one.IsInAddress);

    /// <summary>Advice for when its answer is lost.</summary>
    public string HowToFindOut
    {
        get
        {
            var command = Schema switch
            {
                "Tag" => "tag",
                "Names" => "log --names",
                "Token" => "token list",
                _ => "log",
            };
            return $"fh {command} shows if it made the change";
        }
    }

    public bool IsInRoute(Parameter parameter) => Path.Contains($"{{{parameter.Name}}}", StringComparison.Ordinal);

    /// <exception cref="UsageException">It names the parameter.</exception>
    public void RequireFit(Call call)
    {
        foreach (var parameter in Parameters.Union(Address).Where(call.Takes))
        {
            var name = call.Spell(parameter);
            var values = call.All(parameter);
            if (values.Count == 0 && (parameter.IsRequired || IsInRoute(parameter)))
                throw new UsageException($"{name} is missing");
            if (values.Count > 1 && parameter.Syntax is not (Syntax.Words or Syntax.RepeatedOption))
                throw new UsageException($"{name} is given twice");
            if (values.Select(value => FaultOf(parameter, name, value)).OfType<string>().FirstOrDefault() is { } fault)
                throw new UsageException(fault);
        }

        var given = Alternatives.Count(call.Has);
        if (given > 1 || (given == 0 && NeedsOneAlternative))
            throw new UsageException(
                $"give one of {string.Join(", ", Alternatives[..^1].Select(call.Spell))} and {call.Spell(Alternatives[^1])}"
            );
    }

    private static string? FaultOf(Parameter parameter, string name, string value) =>
        parameter switch
        {
            { Choices: { } choices } when !choices.Contains(value) =>
                $"{name} cannot be '{value}'{Suggestion.OrList(value, choices)}",
            { Syntax: Syntax.Flag } when value is not ("" or "true" or "false") =>
                $"{name} must be true or false, not '{value}'",
            { IsNumber: true } when !int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out _) =>
                $"{name} must be a whole number, not '{value}'",
            _ => parameter.Check?.Invoke(value),
        };
}
