using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting;

namespace NodeFatigue.Cli.Running;

/// <summary>Stops the host on Ctrl-C or SIGTERM, and passes on a scheduler's warning, SIGUSR1.</summary>
internal sealed class SignalLifetime(IHostApplicationLifetime application) : IHostLifetime, IDisposable
{
    private const PosixSignal LinuxUser1 = (PosixSignal)10;
    private readonly List<PosixSignalRegistration> registrations = [];

    public event Action? Warned;

    /// <summary>The exit code for the signal that stopped the host.</summary>
    public int StopCode { get; private set; } = ExitCode.Interrupted;

    public Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        On(PosixSignal.SIGINT, () => Stop(ExitCode.Interrupted));
        On(PosixSignal.SIGTERM, () => Stop(ExitCode.Terminated));
        if (OperatingSystem.IsLinux())
            On(LinuxUser1, () => Warned?.Invoke());
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void On(PosixSignal signal, Action handle) =>
        registrations.Add(PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            handle();
        }));

    private void Stop(int code)
    {
        StopCode = code;
        application.StopApplication();
    }
}
