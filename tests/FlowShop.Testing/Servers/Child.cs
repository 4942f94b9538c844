using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace FlowShop.Testing;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    /// <summary>The output of a program that must have succeeded.</summary>
    public string Success => ExitCode == 0 ? Output : throw new InvalidOperationException($"It exited with {ExitCode}:\n{Output}\n{Errors}");
}

/// <summary>A process that a test started, with what it prints.</summary>
internal sealed class Child : IDisposable
{
    public const int Interrupt = 2, Quit = 3, Terminate = 15;

    private readonly Process process;
    private readonly StringBuilder output = new(), errors = new();

    public Child(string program, IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>>? environment = null, string? folder = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, RedirectStandardInput = true, WorkingDirectory = folder ?? Path.GetTempPath() };
        environment?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public static int Pause => OperatingSystem.IsLinux() ? 19 : 17;

    public static int Resume => OperatingSystem.IsLinux() ? 18 : 19;

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Log => Text(output) + Text(errors);

    public static async Task<Outcome> RunAsync(string program, IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>>? environment = null, string? folder = null)
    {
        using var child = new Child(program, arguments, environment, folder);
        return await child.ExitAsync();
    }

    public void Signal(int signal) => _ = process.HasExited ? 0 : SendSignal(process.Id, signal);

    public async Task<Outcome> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Wait.Limit);
        return new Outcome(process.ExitCode, Text(output), Text(errors));
    }

    /// <summary>kill -9.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Wait.Limit);
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + '\n');
        }
    }

    private static string Text(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
