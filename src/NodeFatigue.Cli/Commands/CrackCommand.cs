using System.CommandLine;
using NodeFatigue.Cli.Cracks;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Commands;

internal static class CrackCommand
{
    public static Command Create()
    {
        var command = new Command("crack", "Grow a crack cycle by cycle, until it stops or the part breaks.");
        var options = new JobOptions(command);
        command.SetAction(parsed => Run(parsed, options));
        return command;
    }

    private static int Run(ParseResult parsed, JobOptions options)
    {
        string path = parsed.GetRequiredValue(options.File);
        var job = CrackJob.Read(options.ReadYaml(parsed), parsed.GetValue(options.Output));
        var growth = new CrackAnswer(Grow(job, path));
        var answer = growth.Describe();
        var page = answer.Page("crack.html", $"Crack growth: {Path.GetFileName(path)}", growth.Figure());
        return answer.Deliver(parsed, parsed.GetValue(options.Json), job.OutputFolder, growth.Table(), page);
    }

    private static CrackOutcome Grow(CrackJob job, string path)
    {
        try
        {
            return CrackOutcome.Of(job);
        }
        catch (InputException fault)
        {
            throw fault.In(path);
        }
    }
}
