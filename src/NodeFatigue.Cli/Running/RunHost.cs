using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using NodeFatigue.Cli.Jobs;

namespace NodeFatigue.Cli.Running;

/// <summary>The options that <c>run</c> and <c>merge</c> share, and the host that they work in.</summary>
internal sealed class RunHost
{
    private readonly JobOptions job;
    private readonly Option<int> threads = JobOptions.ThreadsOption();
    private readonly LogOptions logging;

    /// <summary>Adds the options to the command.</summary>
    public RunHost(Command command)
    {
        job = new JobOptions(command);
        command.Add(threads);
        logging = new LogOptions(command);
    }

    public RunOptions OptionsFor(ParseResult parsed, Func<RunSession, int> work) => new()
    {
        Job = Task.Run(() => job.ReadJob(parsed)),
        Work = work,
        Folder = parsed.GetValue(job.Output),
        Threads = parsed.GetValue(threads),
        Output = parsed.InvocationConfiguration.Output,
        Json = parsed.GetValue(job.Json),
    };

    public async Task<int> RunAsync(ParseResult parsed, RunOptions options)
    {
        using var log = logging.Open(parsed);

        // The default builder would read settings files and watch the working folder, which only costs time here.
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings
        {
            ApplicationName = nameof(NodeFatigue),
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.Logging.AddProvider(log);
        builder.Services
            .AddSingleton(log)
            .AddSingleton(Options.Create(options))
            .AddSingleton<SignalLifetime>()
            .AddSingleton<IHostLifetime>(services => services.GetRequiredService<SignalLifetime>())
            .AddSingleton<SolverWorker>()
            .AddHostedService(services => services.GetRequiredService<SolverWorker>());
        using var host = builder.Build();
        await host.StartAsync();
        return await host.Services.GetRequiredService<SolverWorker>().Ended;
    }
}
