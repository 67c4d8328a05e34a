using FeatureHistory.Host.Cli;

return await CommandLine.MainAsync(args);
