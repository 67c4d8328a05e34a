using System.Runtime.Versioning;
using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Resident;

namespace FeatureHistory.Host.Tests;

/// <summary>A command may end before its keeper has started, and the data folder may be deleted right then.</summary>
[SupportedOSPlatform("linux")]
public sealed class KeeperTests : IAsyncLifetime
{
    private readonly Scratch scratch = new();

    public Task InitializeAsync()
    {
        Directory.CreateDirectory(scratch.Home.Folder, Home.OwnerOnly);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync() => await scratch.DisposeAsync();

    [Fact]
    public async Task A_keeper_listens_with_the_files_that_its_command_has_made()
    {
        await using var claim = FileLock.Try(scratch.Home.UsersLock, shared: true);
        Assert.True(Keeper.Ensure(scratch.Home));
        var made = Files();

        await Scratch.UntilAsync(() => KeeperAddress.Read(scratch.Home) is not null);

        Assert.Equal(made, Files());
    }

    [Theory]
    [InlineData]
    [InlineData("keeper.lock")]
    [InlineData("keeper.address")]
    public async Task A_keeper_that_starts_in_a_half_deleted_folder_ends_and_adds_nothing(params string[] left)
    {
        foreach (var name in left)
            File.WriteAllText(Path.Combine(scratch.Home.Folder, name), "");

        var outcome = await scratch.FhAsync(Keeper.Verb, scratch.Home.Folder);

        Assert.Equal(left, Files());
        Assert.Equal(new Outcome(0, "", ""), outcome);
    }

    private string[] Files() =>
        [.. Directory.GetFileSystemEntries(scratch.Home.Folder).Select(Path.GetFileName).Order()];
}
