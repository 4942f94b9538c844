using FlowShop.Worker.Cli;

return await CommandLine.RunAsync(args);
