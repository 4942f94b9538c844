using FlowShop.Worker.Cli;

return await CommandLine.RunAsync(args);

/// <summary>Declared here, as ASP.NET Core would otherwise make it public.</summary>
internal sealed partial class Program;
