using System.CommandLine;
using NodeFatigue.Cli.Running;

namespace NodeFatigue.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var command = new Command("run", "Solve a job, and rank its nodes by fatigue damage.");
        var host = new RunHost(command);
        var shard = new Option<string?>("--shard")
        {
            Description = "Solve only share I, from 0, of N; 'merge' joins the shares.",
            HelpName = "I/N",
        };
        var fresh = new Option<bool>("--fresh") { Description = "Start over, even if there is a checkpoint." };
        command.Add(shard);
        command.Add(fresh);
        command.SetAction((parsed, _) => host.RunAsync(parsed, host.OptionsFor(parsed, SolveWork.Execute) with
        {
            Shard = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null,
            Fresh = parsed.GetValue(fresh),
        }));
        return command;
    }
}
