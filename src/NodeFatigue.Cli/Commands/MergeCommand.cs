using System.CommandLine;
using NodeFatigue.Cli.Running;

namespace NodeFatigue.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create()
    {
        var command = new Command("merge", "Join the finished shards in the output folder into the job's results.");
        var host = new RunHost(command);
        command.SetAction((parsed, _) => host.RunAsync(parsed, host.OptionsFor(parsed, MergeWork.Execute)));
        return command;
    }
}
