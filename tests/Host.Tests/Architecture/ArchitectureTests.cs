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
}
