using System.CommandLine;
using FeatureHistory.Features.Commands;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Host.Resident;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Queries;
using MediatR;

namespace FeatureHistory.Host.Cli;

/// <summary>One run of a command, through a server or the keeper, or else on a database that it opens.</summary>
internal sealed class CommandLineCall(ParseResult parsed, IReporter reporter, CancellationToken cancellation)
    : LocalCall,
        IAsyncDisposable
{
    private static readonly Parameter Json = new("json", Syntax.Flag, "Print one JSON document, and nothing else.");

    private static readonly Parameter Author = new(
        "author",
        Syntax.Option,
        "Who acts. By default FH_AUTHOR, or your login.",
        "name"
    );

    private static readonly Parameter Server = new(
        "server",
        Syntax.Option,
        "Work through this fh serve, with the token in FH_TOKEN. By default FH_SERVER.",
        "url"
    );

    private static readonly Parameter Output = Common.Output("");

    private DatabaseAccess? access;
    private DesignTree? design;
    private bool isOnFile;

    public static IEnumerable<Option> Options =>
        new[] { Json, Author, Common.Message, Server }.Select(parameter => Symbols.OptionOf(parameter, isGlobal: true));

    public override Attribution By => new(AuthorIn(parsed), this[Common.Message]);

    public override IReporter Reporter => reporter;

    public CancellationToken Cancellation => cancellation;

    public override string? FileName => this[Output];

    /// <summary>Of the file that is imported, once it has been read.</summary>
    public LocalFolder? Folder { get; private set; }

    public string? ServerUrl => this[Server] ?? Settings.Of("FH_SERVER");

    /// <summary>Whether text is shown, perhaps beside JSON.</summary>
    public bool NeedsText { get; set; } = !WantsJson(parsed);

    public static string AuthorIn(ParseResult parsed) =>
        parsed.WordsFor(Author) is [var given, ..] ? given : Settings.Of("FH_AUTHOR") ?? Environment.UserName;

    public static bool WantsJson(ParseResult parsed) => parsed.WordsFor(Json).Count > 0;

    public static Task<T> RunAsync<T>(
        ParseResult parsed,
        Func<CommandLineCall, Task<T>> work,
        CancellationToken cancellation
    ) =>
        ConsoleReporter.WatchAsync(async reporter =>
        {
            await using var call = new CommandLineCall(parsed, reporter, cancellation);
            return await work(call);
        });

    /// <summary>A command that has no route, and runs here whatever FH_SERVER says.</summary>
    public static System.CommandLine.Command Here(
        string name,
        string description,
        Parameter[] parameters,
        Func<CommandLineCall, Task<Answer>> work
    )
    {
        var command = Symbols.Declare(name, description, parameters);
        command.SetAction(
            async (parsed, cancellation) => (await RunAsync(parsed, work, cancellation)).Print(WantsJson(parsed))
        );
        return command;
    }

    /// <summary>A command that no server performs.</summary>
    public static System.CommandLine.Command OnDatabase(
        string name,
        string description,
        Parameter[] parameters,
        Func<CommandLineCall, Task<Answer>> work
    ) =>
        Here(name, description, parameters, call =>
            call.ServerUrl is null
                ? work(call)
                : throw new UsageException($"{name} works on a database, not through a server; unset FH_SERVER")
        );

    public override IReadOnlyList<string> All(Parameter parameter) =>
        parsed.WordsFor(parameter) switch
        {
            [] when parameter == FileOperations.Name =>
            [
                Path.GetFileNameWithoutExtension(this[FileOperations.Input]!).Replace('@', '-').Trim(),
            ],
            var words => words,
        };

    public override DesignTree ReadDesign()
    {
        design ??= Settings.Allowance.Spend(ReadInput, cancellation);
        return design;
    }

    /// <summary>A word that names both a design and a file means the design.</summary>
    public async Task<Answer> PerformAsync(Operation operation)
    {
        operation.RequireFit(this);
        var word = this[Common.Design] ?? "";
        var isPath = word.Contains('/') || word.Contains(Path.DirectorySeparatorChar);
        if (!operation.TakesFile || !(isPath || File.Exists(word)))
            return await PerformOnDesignAsync(operation);
        try
        {
            if (!isPath && (ServerUrl is not null || DatabaseAccess.Exists))
                return await PerformOnDesignAsync(operation);
        }
        catch (NotFoundException fault) when (fault.Message.StartsWith("there is no design", StringComparison.Ordinal))
        {
            // So it is the file. Only the message says so, if a server gave it.
        }

        isOnFile = true;
        return await operation.Run(this);
    }

    /// <summary>Runs work that reads files and builds parts, within the limits of a command.</summary>
    public T OnFiles<T>(Func<FileRequests, CancellationToken, T> work) =>
        Settings.Allowance.Spend(deadline => work(new FileRequests(reporter, deadline), deadline), cancellation);

    public override async Task<Answer> SendAsync<TAnswer>(IRequest<TAnswer> request, Func<TAnswer, Answer> answer) =>
        answer(await SendAsync(request));

    public override async Task<Answer> ChangeAsync(Features.Commands.Command command)
    {
        var state = await SendAsync(command);

        // The change is committed by now, so nothing may stop its answer.
        var overview = await StoredOverviews.MakeAsync(access!.Engine.Database, state, CancellationToken.None);
        return new StateAnswer(new Survey(state.Name, overview), state.Appended);
    }

    // With no cache, a part in the answer is this call's own.
    public async Task<TAnswer> SendAsync<TAnswer>(IRequest<TAnswer> request)
    {
        if (isOnFile)
            return OnFiles((files, _) => files.Answer(request, this[Common.Design]!, this[AuditOperations.Other]));
        access ??= await DatabaseAccess.OpenAsync(cachedCells: 0, cancellation);
        return await access.Engine.SendAsync(request, reporter, answer => answer, cancellation);
    }

    public ValueTask DisposeAsync() => access?.DisposeAsync() ?? default;

    private Task<Answer> PerformOnDesignAsync(Operation operation)
    {
        if (ServerUrl is not { } url)
            return PerformOnDatabaseAsync(operation);
        if (Has(Author) && operation.Method != "GET")
            reporter.Warn("--author has no effect on a server, where the token's user acts");
        var server = new RemoteServer(url, Settings.Of("FH_TOKEN"), reporter);
        return server.PerformAsync(operation, this, NeedsText, cancellation);
    }

    private async Task<Answer> PerformOnDatabaseAsync(Operation operation)
    {
        if (DatabaseAccess.EmbeddedFolder is not { } data || !Handover.Suits(operation))
            return await operation.Run(this);
        var order = Order.Of(operation, this, NeedsText ? Terminal.LookOfOutput() : null);
        return await Handover.TryAsync(order, data, reporter, cancellation) ?? await operation.Run(this);
    }

    private DesignTree ReadInput(CancellationToken deadline)
    {
        Folder = new LocalFolder(this[FileOperations.Input]!, All(FileOperations.Definitions), reporter, deadline);
        return Folder.ReadDesign(this[FileOperations.Body]);
    }
}
