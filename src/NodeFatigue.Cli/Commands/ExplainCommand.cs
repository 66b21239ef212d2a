using System.CommandLine;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Report;
using NodeFatigue.Cli.Running;

namespace NodeFatigue.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create()
    {
        var command = new Command("explain", "Show one node's history, cycles, planes and contributions.");
        var options = new JobOptions(command);
        var node = new Option<long>("--node") { Description = "The node's id.", HelpName = "ID", Required = true };
        command.Add(node);
        var logging = new LogOptions(command);
        command.SetAction(parsed => logging.Run(parsed, log =>
        {
            var prepared = JobLoader.LoadNode(options.ReadJob(parsed), parsed.GetValue(node));
            var explanation = new Explanation(prepared, parsed.GetValue(node));
            foreach (string warning in explanation.Warnings)
                log.Warn(warning);
            explanation.WriteFiles();
            if (parsed.GetValue(options.Json))
                parsed.InvocationConfiguration.Output.WriteLine(explanation.ToJson());
            else
                explanation.Print(parsed.InvocationConfiguration.Output);
            return ExitCode.Done;
        }));
        return command;
    }
}
