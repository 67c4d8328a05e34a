using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Output;

/// <summary>Which PostgreSQL is in use.</summary>
/// <param name="Programs">Their folder, if it is the embedded database.</param>
/// <param name="IsShipped">Whether those came with <c>fh</c>.</param>
internal sealed record PostgresInUse(Version Version, string? Programs, bool IsShipped)
{
    public JsonObject ToJson() =>
        new JsonObject().With(("version", $"{Version}"), ("programs", Programs), ("shipped", IsShipped));

    public override string ToString()
    {
        if (Programs is null)
            return $"PostgreSQL {Version}";
        return $"PostgreSQL {Version}, {(IsShipped ? "the copy that came with fh," : "installed")} in {Programs}";
    }
}

/// <summary>Its text is the connection string alone, so that a script can capture it.</summary>
internal sealed class DatabaseAnswer(string connection, PostgresInUse postgres) : Answer
{
    public override JsonObject ToJson() => new() { ["connection"] = connection, ["postgres"] = postgres.ToJson() };

    public override void WriteTo(Terminal terminal) => terminal.Line(connection);
}
