using FeatureHistory.Host.Cli;

return await CommandLine.RunAsync(args);
