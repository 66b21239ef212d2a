using System.Globalization;

namespace NodeFatigue.Cli.Tests;

internal sealed record Finished(int ExitCode, string Output, string Error);

/// <summary>Runs the command line inside the test process.</summary>
internal static class Tool
{
    public static async Task<Finished> RunAsync(params string[] args)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        using var error = new StringWriter(CultureInfo.InvariantCulture);
        int code = await CommandLine.RunAsync(args, output, error);
        return new Finished(code, output.ToString(), error.ToString());
    }
}
