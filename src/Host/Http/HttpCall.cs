using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Values;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Access;
using MediatR;
using Microsoft.AspNetCore.Http;

namespace FeatureHistory.Host.Http;

internal sealed record ProgressReport(string Activity, long Done, long Total);

/// <summary>An operation's arguments as a request has them. It collects the warnings for the response.</summary>
internal sealed class HttpCall(HttpContext context, Operation operation, Engine engine, RequestContent content)
    : Call,
        IReporter
{
    private const int MostWarnings = 100;

    private readonly HttpRequest request = context.Request;

    /// <summary>For the command line: what it accepts, which says whether it wants text, and how wide.</summary>
    public Microsoft.Net.Http.Headers.MediaTypeHeaderValue? CommandLineType { get; } =
        context.Request.GetTypedHeaders().Accept.FirstOrDefault(type => type.MediaType == RenderedAnswer.MediaType);

    public List<string> Warnings { get; } = [];

    /// <summary>The last report of progress, which any thread may read.</summary>
    public ProgressReport? LastProgress { get; private set; }

    public string? IdempotencyKey =>
        request.Headers.TryGetValue("Idempotency-Key", out var key) ? $"{key}".Trim('"') : null;

    /// <summary>The revision that <c>If-Match</c> names.</summary>
    public int? Seen { get; set; }

    /// <summary>The revisions that <c>If-None-Match</c> names.</summary>
    public IReadOnlyList<int> RuledOut { get; set; } = [];

    public override Attribution By => new(Caller.User, this[Common.Message], Seen, Stamp) { RuledOut = RuledOut };

    public override Caller Caller => Credentials.Of(context)!.Caller;

    public override IReporter Reporter => this;

    public override string? FileName =>
        this[Common.Format] is { } format ? $"{DesignName.Parse(this[Common.Design]!).Design}.{format}" : null;

    public override (int Usual, int Most) PageSize => CommandLineType is null ? (100, 1000) : base.PageSize;

    public override byte[] Content => content.Body;

    private RequestStamp? Stamp => IdempotencyKey is { } key ? new RequestStamp(key, content.Fingerprint()) : null;

    private int? Width =>
        int.TryParse(
            CommandLineType?.Parameters.FirstOrDefault(given => given.Name == "width")?.Value.Value,
            out var width
        )
            ? Math.Clamp(width, 40, Terminal.WidthInPipe)
            : null;

    public override IReadOnlyList<string> All(Parameter parameter)
    {
        if (!Takes(parameter))
            return [];
        if (operation.IsInRoute(parameter))
            return [Addresses.NameIn($"{request.RouteValues[parameter.Name]}")];
        return [.. content.Parameters.GetValueOrDefault(parameter.Name).OfType<string>()];
    }

    public override bool Takes(Parameter parameter) => parameter.IsInAddress;

    public override string Spell(Parameter parameter) => parameter.Name;

    public override Value Body(Parameter parameter) =>
        InvalidInputException.Within("the body", () =>
            ValueJson.Parse(new InputFile("the body", content.Body).Decode(this))
        );

    // With no folder, a file can name no other and start no program.
    public override DesignTree ReadDesign()
    {
        var design = engine.Allowance.Spend(
            _ =>
                InputFormats.Read(
                    new InputFile(FileName ?? "design.json", content.Body) { Body = this[FileOperations.Body] },
                    this
                ),
            context.RequestAborted
        );
        return Has(FileOperations.Unnamed) ? design with { HasMadeUpIds = true } : design;
    }

    public override Task<Answer> SendAsync<TAnswer>(IRequest<TAnswer> request, Func<TAnswer, Answer> answer) =>
        engine.SendAsync(request, this, Answer (found) => Render(answer(found)), context.RequestAborted);

    public override Task<Answer> ChangeAsync(Command command) =>
        SendAsync(command, state =>
            CommandLineType is null ? new RenderedAnswer(StateAnswer.InBrief(state), null, null) : StateAnswer.Of(state)
        );

    public RenderedAnswer Render(Answer answer) =>
        answer as RenderedAnswer
        ?? new(answer.ToJson(), Width is { } width ? answer.ToText(width) : null, answer.Content);

    public void Progress(string activity, long done, long total) => LastProgress = new(activity, done, total);

    // A command that is decided again repeats its warnings.
    public void Warn(string message)
    {
        if (Warnings.Count < MostWarnings && !Warnings.Contains(message))
            Warnings.Add(message);
    }
}
