using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Benchmarks.Peers;

/// <summary>Runs EMILI (Pagnozzi and Stützle) as a plain iterated greedy on one thread. This is not its authors' tuned setting.</summary>
internal static partial class Emili
{
    /// <summary>Each of its steps prices every other place for one job.</summary>
    public static (int[] Sequence, double Seconds, long Steps) Solve(string binary, Instance instance, TimeSpan time)
    {
        var file = Path.GetTempFileName();
        try
        {
            File.WriteAllText(file, instance.ToText());
            string[] arguments = [file, .. $"SDSTPFS_MS ils first neh locmin sdsttainsert time {time.TotalSeconds} sdstigo 4 rsacc 0.5 rnds 1".Split(' ')];
            using var process = Process.Start(new ProcessStartInfo(binary, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var output = process.StandardOutput.ReadToEnd();
            var result = Result().Match(output) is { Success: true } match ? match.Groups : throw new InvalidDataException($"EMILI printed no result:\n{output}");
            int[] jobs = [.. result["jobs"].Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(job => int.Parse(job, CultureInfo.InvariantCulture) - 1)];
            return (jobs, double.Parse(result["seconds"].Value, CultureInfo.InvariantCulture), long.Parse(result["steps"].Value, CultureInfo.InvariantCulture));
        }
        finally
        {
            File.Delete(file);
        }
    }

    [GeneratedRegex(@"time : (?<seconds>\S+)\s+iteration counter : (?<steps>\d+).*Found solution: \{(?<jobs>[\d, ]+)\}", RegexOptions.Singleline)]
    private static partial Regex Result();
}
