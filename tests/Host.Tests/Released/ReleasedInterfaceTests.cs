using System.CommandLine;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Cli;
using FeatureHistory.Host.Http;

namespace FeatureHistory.Host.Tests.Released;

/// <summary>
/// Programs depend on these. A change may add to the pinned files, but not alter or remove what is there.
/// </summary>
public class ReleasedInterfaceTests
{
    [Fact]
    public void The_OpenAPI_document_is_the_published_one() =>
        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(Repository.Read("docs/openapi.json")), OpenApiDocument.Create()),
            "It differs from docs/openapi.json. If it only adds, save a host's /api/openapi.json there."
        );

    [Fact]
    public void The_commands_arguments_and_options_are_the_pinned_ones()
    {
        var lines = string.Concat(Lines("fh", CommandLine.CreateRoot()));
        Assert.True(Repository.Read("tests/Host.Tests/Released/commands.txt") == lines, $"They are now:\n{lines}");
    }

    [Fact]
    public void Each_command_is_in_the_manual() =>
        Assert.All(CommandLine.CreateRoot().Subcommands, command =>
            Assert.Matches($"`{command.Name}[ `]", Repository.Read("docs/commands.md"))
        );

    private static IEnumerable<string> Lines(string words, System.CommandLine.Command command) =>
        [
            string.Join(
                ' ',
                [
                    words,
                    .. command.Arguments.Select(argument =>
                        argument.Arity.MinimumNumberOfValues > 0 ? $"<{argument.Name}>" : $"[{argument.Name}]"
                    ),
                    .. command.Options.Select(Describe).Order(StringComparer.Ordinal),
                ]
            ) + "\n",
            .. command
                .Subcommands.OrderBy(sub => sub.Name, StringComparer.Ordinal)
                .SelectMany(sub => Lines($"{words} {sub.Name}", sub)),
        ];

    private static string Describe(Option option) =>
        string.Join('|', option.Aliases.Prepend(option.Name)) + (option.Required ? "!" : "");
}
