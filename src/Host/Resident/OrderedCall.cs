using FeatureHistory.Features.Commands;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Queries;
using MediatR;

namespace FeatureHistory.Host.Resident;

/// <summary>An operation's arguments as an order has them.</summary>
internal abstract class OrderedCall(Order order, IReporter reporter) : LocalCall
{
    public override Attribution By => new(order.Author, order.Message);

    public override IReporter Reporter => reporter;

    public override string? FileName => order.FileName;

    protected Order Order => order;

    public override IReadOnlyList<string> All(Parameter parameter) =>
        Array.IndexOf(order.Operation.Parameters, parameter) switch
        {
            >= 0 and var index => order.Words[index],
            _ when parameter == Common.Message && order.Message is { } message => [message],
            _ => [],
        };

    public override DesignTree ReadDesign() => throw new InvalidOperationException("The keeper reads no file.");
}

/// <summary>Runs an operation up to its first request, so that what needs no database starts none.</summary>
internal sealed class Rehearsal(Order order, IReporter reporter) : OrderedCall(order, reporter)
{
    private readonly TaskCompletionSource<Answer> never = new();

    /// <summary>The operation's answer or refusal, or null if it needs the database.</summary>
    public Task<Answer>? Run() => Order.Operation.Run(this) is { IsCompleted: true } done ? done : null;

    public override Task<Answer> SendAsync<TAnswer>(IRequest<TAnswer> request, Func<TAnswer, Answer> answer) =>
        never.Task;

    public override Task<Answer> ChangeAsync(Command command) => never.Task;
}

/// <summary>An order as the keeper carries it out. An answer is written while its part is still held.</summary>
internal sealed class KeptCall(
    Order order,
    IReporter reporter,
    Engine engine,
    LateOverview late,
    CancellationToken cancellation
) : OrderedCall(order, reporter)
{
    private readonly Engine engine = engine.With(Settings.Allowance);

    public async Task<WrittenAnswer> RunAsync() => Written(await Order.Operation.Run(this));

    public override Task<Answer> SendAsync<TAnswer>(IRequest<TAnswer> request, Func<TAnswer, Answer> answer) =>
        engine.SendAsync(request, Reporter, Answer (found) => Written(answer(found)), cancellation);

    public override Task<Answer> ChangeAsync(Command command) => SendAsync(command, state =>
        {
            late.Note(engine, DesignName.Parse($"{state.Name}"));

            // Only the JSON of a change tells of the skin.
            var overview = Order.Look is null ? Overview.Of(state) : Overview.Of(state, skin: default);
            return new StateAnswer(new Survey(state.Name, overview), state.Appended);
        });

    private WrittenAnswer Written(Answer answer) => answer as WrittenAnswer ?? WrittenAnswer.Of(answer, Order.Look);
}
