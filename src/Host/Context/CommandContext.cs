namespace FeatureHistory.Host.Context;

/// <summary>
/// The variables and the standard streams of one run of a command. They are those of the process, unless the command is
/// run inside another program.
/// </summary>
internal class CommandContext
{
    private static readonly CommandContext OfProcess = new();
    private static readonly AsyncLocal<CommandContext?> Chosen = new();

    /// <summary>It holds for the asynchronous method that sets it, and for all that this calls.</summary>
    public static CommandContext Current
    {
        get => Chosen.Value ?? OfProcess;
        set => Chosen.Value = value;
    }

    public virtual TextWriter Output => Console.Out;

    public virtual TextWriter Errors => Console.Error;

    public virtual bool IsOutputRedirected => Console.IsOutputRedirected;

    public virtual bool IsErrorRedirected => Console.IsErrorRedirected;

    public virtual string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    /// <summary>Standard output, for bytes.</summary>
    public virtual Stream OpenOutput() => Console.OpenStandardOutput();
}
