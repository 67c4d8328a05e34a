using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Resident;

/// <summary>All that an operation needs of the command that hands it to the keeper.</summary>
/// <param name="Words">What was given for each of the operation's parameters.</param>
/// <param name="Look">Of the text that is wanted, or null for JSON.</param>
/// <param name="Variables">The values of <see cref="VariableNames"/>.</param>
internal sealed record Order(
    Operation Operation,
    string[][] Words,
    string Author,
    string? Message,
    string? FileName,
    TextLook? Look,
    string[] Variables
)
{
    /// <summary>Those that bear on the work itself.</summary>
    public static readonly string[] VariableNames = ["FH_MAX_SECONDS", "FH_MAX_CELLS", "FH_CACHE_CELLS", "FH_SEAL_KEY"];

    /// <summary>The command has started it, and holds a claim on it until the end.</summary>
    public ServerLogin Database { get; init; } = new("", "");

    public static Order Of(Operation operation, Call call, TextLook? look) =>
        new(
            operation,
            Array.ConvertAll(operation.Parameters, parameter => call.All(parameter).ToArray()),
            call.By.Author,
            call[Common.Message],
            call.FileName,
            look,
            Array.ConvertAll(VariableNames, name => Settings.Of(name) ?? "")
        );

    public static Order Read(BinaryReader reader)
    {
        var operation = Operation.All[reader.ReadInt32()];
        return new Order(
            operation,
            Array.ConvertAll(operation.Parameters, _ => reader.ReadTexts()),
            reader.ReadString(),
            reader.ReadOptional(),
            reader.ReadOptional(),
            reader.ReadBoolean() ? new TextLook(reader.ReadInt32(), reader.ReadBoolean()) : null,
            reader.ReadTexts()
        )
        {
            Database = new ServerLogin(reader.ReadString(), reader.ReadString()),
        };
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Array.FindIndex([.. Operation.All], known => ReferenceEquals(known, Operation)));
        foreach (var words in Words)
            writer.WriteTexts(words);
        writer.Write(Author);
        writer.WriteOptional(Message);
        writer.WriteOptional(FileName);
        writer.Write(Look is not null);
        if (Look is not null)
        {
            writer.Write(Look.Width);
            writer.Write(Look.IsStyled);
        }

        writer.WriteTexts(Variables);
        writer.Write(Database.SocketFolder);
        writer.Write(Database.Password);
    }
}
