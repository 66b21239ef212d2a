using System.Diagnostics;

namespace NodeFatigue.Cli.Tests;

/// <summary>The real program in a process of its own, to be signalled and killed.</summary>
internal sealed class ToolProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    public ToolProcess(params IEnumerable<string> commandLine)
    {
        process = Process.Start(new ProcessStartInfo(commandLine.First(), commandLine.Skip(1))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    /// <summary>The words that start NodeFatigue.</summary>
    public static string[] Program { get; } =
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", typeof(CommandLine).Assembly.Location];

    /// <summary>Blocks until the condition holds or the process ends; an await could wake too late.</summary>
    public void Until(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !process.HasExited && !condition(); Thread.Sleep(1))
            Assert.True(clock.Elapsed < Patience, "The process hangs.");
    }

    public void Signal(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id} 2>/dev/null"]);
        kill.WaitForExit();
    }

    public void Kill() => process.Kill();

    public async Task<Finished> EndAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return new Finished(process.ExitCode, await output, await error);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}

/// <summary>
/// A test that needs Linux, and perhaps namespaces of its own and some programs; skipped without them.
/// </summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute(string? unshare = null, params string[] programs)
    {
        if (!OperatingSystem.IsLinux())
            Skip = "Needs Linux.";
        else if (programs.FirstOrDefault(name => !Succeeds($"PATH=$PATH:/usr/sbin command -v {name}")) is { } missing)
            Skip = $"Needs {missing}.";
        else if (unshare is not null && !(Environment.IsPrivilegedProcess && Succeeds($"unshare {unshare} true")))
            Skip = $"Needs root, for unshare {unshare}.";
    }

    private static bool Succeeds(string command)
    {
        using var shell = Process.Start("sh", ["-c", $"{command} >/dev/null 2>&1"]);
        shell.WaitForExit();
        return shell.ExitCode == 0;
    }
}
