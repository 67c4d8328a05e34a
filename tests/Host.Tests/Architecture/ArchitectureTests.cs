using System.Xml.Linq;

namespace FeatureHistory.Host.Tests;

public class ArchitectureTests
{
    private static readonly string[] Layers = ["Topology", "Features", "Projections", "Host"];

    [Fact]
    public void Each_project_refers_only_to_the_one_below_it()
    {
        Assert.Equal(
            Layers.Order(),
            Directory.GetDirectories(Repository.PathOf("src")).Select(Path.GetFileName).Order()
        );
        foreach (var (i, layer) in Layers.Index())
        {
            var references = XDocument
                .Parse(Repository.Read($"src/{layer}/{layer}.csproj"))
                .Descendants("ProjectReference");
            Assert.Equal(
                Layers[..i].TakeLast(1),
                references.Select(to => Path.GetFileNameWithoutExtension(to.Attribute("Include").Value))
            );
        }
    }

    [Theory]
    [InlineData(typeof(Topology.Model), "^System[.](?!Net|Console|Data|Diagnostics.Process)")]
    [InlineData(
        typeof(RefusalException),
        "^(?!Marten|Npgsql|JasperFx|Microsoft.AspNetCore|System.(Net|Console|Diagnostics.Process))"
    )]
    [InlineData(
        typeof(Projections.DesignDatabase),
        "^(?!Microsoft.AspNetCore|System.Console|System.CommandLine|Spectre)"
    )]
    public void A_layer_uses_no_library_of_a_higher_one(Type member, string allowed) =>
        Assert.All(member.Assembly.GetReferencedAssemblies(), used => Assert.Matches(allowed, used.Name));

    [Fact]
    public void No_other_project_can_reach_the_kernels_store() =>
        Assert.Equal(
            ["FeatureHistory.Topology.Tests"],
            typeof(Topology.Model)
                .Assembly.GetCustomAttributes(inherit: false)
                .OfType<System.Runtime.CompilerServices.InternalsVisibleToAttribute>()
                .Select(friend => friend.AssemblyName)
        );

    [Theory]
    [InlineData("Topology", typeof(Topology.Model))]
    [InlineData("Features", typeof(RefusalException))]
    [InlineData("Projections", typeof(Projections.DesignDatabase))]
    [InlineData("Host", typeof(Cli.CommandLine))]
    public void The_folders_of_a_project_depend_one_way(string project, Type member)
    {
        var graph = new FolderGraph(Repository.PathOf($"src/{project}"), member.Assembly.Location);

        Assert.NotEmpty(graph.Uses);
        Assert.Empty(graph.UsesOnCycles());
    }

    [Fact]
    public void Folders_that_use_each_other_are_found()
    {
        var graph = new FolderGraph(Repository.PathOf("tests/Host.Tests"), GetType().Assembly.Location);

        Assert.Equal(
            ["Architecture/Egg -> Architecture/Hen: Egg>Hen", "Architecture/Hen -> Architecture/Egg: Hen>Egg"],
            graph.UsesOnCycles().Where(use => use.Contains("Egg"))
        );
    }

    [Fact]
    public void One_word_names_one_type()
    {
        var types = Layers.SelectMany(layer => FolderGraph.DeclarationsIn(Repository.PathOf($"src/{layer}")));

        Assert.Empty(
            types.DistinctBy(type => type.FullName).CountBy(type => type.Name).Where(name => name.Value > 1).ToList()
        );
    }
}
