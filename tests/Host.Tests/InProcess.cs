using System.Text;
using FeatureHistory.Host.Cli;
using FeatureHistory.Host.Context;

namespace FeatureHistory.Host.Tests;

/// <summary>
/// Runs <c>fh</c> inside the tests' process, which saves seconds on each command. It has the variables of a scratch
/// folder, but not its working directory, so files go by their full paths.
/// </summary>
internal sealed class InProcess(Scratch scratch)
{
    public IDictionary<string, string> Variables { get; } = scratch.Command().Environment;

    public string PathOf(string name) => Path.Combine(scratch.Folder, name);

    /// <summary>Returns the file's full path.</summary>
    public string Write(string name, string content) => PathOf(scratch.Write(name, content));

    public Task<Outcome> RunAsync(params string[] arguments) => Start(arguments).EndAsync();

    public Run Start(params string[] arguments) => new(new Dictionary<string, string>(Variables), arguments);

    /// <summary>A command that is under way.</summary>
    internal sealed class Run : CommandContext
    {
        private readonly Dictionary<string, string> variables;
        private readonly CancellationTokenSource interruption = new();
        private readonly Capture output = new();
        private readonly Capture errors = new();
        private readonly Task<int> status;

        public Run(Dictionary<string, string> variables, string[] arguments)
        {
            this.variables = variables;
            status = Task.Run(() =>
            {
                Current = this;
                return CommandLine.RunAsync(arguments, interruption.Token);
            });
        }

        public override TextWriter Output => new StreamWriter(output) { AutoFlush = true };

        public override TextWriter Errors => new StreamWriter(errors) { AutoFlush = true };

        public override bool IsOutputRedirected => true;

        public override bool IsErrorRedirected => true;

        public override string Variable(string name) => variables.GetValueOrDefault(name);

        public override Stream OpenOutput() => output;

        public Task<string> OutputLineAsync(int index) => LineAsync(output, index);

        public Task<string> ErrorLineAsync(int index) => LineAsync(errors, index);

        public async Task<Outcome> EndAsync() => new(await status, output.Text, errors.Text);

        /// <summary>As Ctrl-C does.</summary>
        public async Task<Outcome> InterruptAsync()
        {
            await interruption.CancelAsync();
            return await EndAsync();
        }

        private async Task<string> LineAsync(Capture stream, int index)
        {
            await Scratch.UntilAsync(() => status.IsCompleted || stream.Text.Count('\n') > index);
            Assert.True(stream.Text.Count('\n') > index, errors.Text);
            return stream.Text.Split('\n')[index];
        }
    }

    /// <summary>It can be read while it is written, and stays open.</summary>
    private sealed class Capture : MemoryStream
    {
        private readonly Lock gate = new();

        public string Text
        {
            get
            {
                lock (gate)
                    return Encoding.UTF8.GetString(ToArray());
            }
        }

        public override void Write(byte[] buffer, int offset, int count)
        {
            lock (gate)
                base.Write(buffer, offset, count);
        }

#pragma warning disable CA2215 // A command closes its handle on standard output, not the stream behind it.
        protected override void Dispose(bool disposing) { }
#pragma warning restore CA2215
    }
}
