using System.Globalization;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Values;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using MediatR;

namespace FeatureHistory.Host.Operations;

/// <summary>
/// One use of an operation, from the command line or over HTTP: its arguments, its author, and the way to the engine.
/// </summary>
internal abstract class Call
{
    public abstract Attribution By { get; }

    public abstract Caller Caller { get; }

    public abstract IReporter Reporter { get; }

    /// <summary>Of the file that is asked for, if one is. Its extension chooses the format.</summary>
    public abstract string? FileName { get; }

    /// <summary>How many entries a list has if the caller sets no limit, and at most.</summary>
    public virtual (int Usual, int Most) PageSize => (int.MaxValue, int.MaxValue);

    public DesignName Design => DesignName.Parse(this[Common.Design]!);

    public string? this[Parameter parameter] => All(parameter) is [var value, ..] ? value : null;

    public abstract IReadOnlyList<string> All(Parameter parameter);

    public bool Has(Parameter parameter) =>
        parameter.Syntax == Syntax.Flag ? this[parameter] is not (null or "false") : this[parameter] is not null;

    public int? Number(Parameter parameter) =>
        this[parameter] is { } digits ? int.Parse(digits, CultureInfo.InvariantCulture) : null;

    public abstract bool Takes(Parameter parameter);

    /// <summary>As the caller writes its name.</summary>
    public abstract string Spell(Parameter parameter);

    public abstract Value Body(Parameter parameter);

    /// <summary>The body of a request, as it came.</summary>
    public virtual byte[] Content => [];

    /// <summary>The design in the file that is handed in.</summary>
    public abstract DesignTree ReadDesign();

    /// <summary>Sends a request. Nothing else may look at what the engine answers.</summary>
    public abstract Task<Answer> SendAsync<TAnswer>(IRequest<TAnswer> request, Func<TAnswer, Answer> answer);

    public abstract Task<Answer> ChangeAsync(Command command);
}
