using System.CommandLine;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Running;

namespace NodeFatigue.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var command =
            new Command("check", "Read and validate a job, and print its sizes, channel map, time and memory.");
        var options = new JobOptions(command);
        var threads = JobOptions.ThreadsOption();
        command.Add(threads);
        var logging = new LogOptions(command);
        command.SetAction(parsed => logging.Run(parsed, log =>
        {
            var check = new JobCheck(options.ReadJob(parsed), parsed.GetValue(threads));
            foreach (string warning in check.Warnings)
                log.Warn(warning);
            if (parsed.GetValue(options.Json))
                parsed.InvocationConfiguration.Output.WriteLine(check.ToJson());
            else
                check.Print(parsed.InvocationConfiguration.Output);
            return ExitCode.Done;
        }));
        return command;
    }
}
