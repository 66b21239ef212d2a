using System.CommandLine;
using Microsoft.Extensions.Logging;
using NodeFatigue.Cli.Cluster;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Running;
using NodeFatigue.Cli.Terminal;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Commands;

internal sealed class SubmitCommand
{
    private readonly Option<int> shards =
        new("--shards") { Description = "How many tasks to split the nodes over.", HelpName = "N", Required = true };

    private readonly Option<bool> wait = new("--wait")
    {
        Description = "Wait for the merge, and exit with the job's code.",
    };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Print the scripts, and submit nothing." };

    // Each is passed on to sbatch under its first name.
    private readonly Option<string?>[] resources =
    [
        new("--partition") { Description = "The Slurm partition." },
        new("--account") { Description = "The Slurm account." },
        new("--time") { Description = "The time limit of each task, as sbatch takes it." },
        new("--mem", "--memory") { Description = "The memory of each task, such as 8G." },
        new("--cpus-per-task", "--threads") { Description = "The cores, and so the threads, of each task." },
    ];

    private readonly JobOptions options;
    private readonly LogOptions logging;

    private SubmitCommand(Command command)
    {
        options = new JobOptions(command);
        foreach (var option in (Option[])[shards, .. resources, wait, dryRun])
            command.Add(option);
        logging = new LogOptions(command);
    }

    public static Command Create()
    {
        var command = new Command("submit", "Run a job on Slurm, as an array of shards and a merge that follows them.");
        var submit = new SubmitCommand(command);
        command.SetAction(parsed => submit.logging.Run(parsed, log => submit.Execute(parsed, log)));
        return command;
    }

    private int Execute(ParseResult parsed, ILogger log)
    {
        var plan = PlanOf(parsed);
        var output = parsed.InvocationConfiguration.Output;
        bool asJson = parsed.GetValue(options.Json);
        if (parsed.GetValue(dryRun))
        {
            string script = plan.ToShellScript();
            output.WriteLine(asJson ? JsonText.Of(json => json.WriteString("script", script)) : script);
            return ExitCode.Done;
        }

        return new Submission(plan, log).Submit(parsed.GetValue(wait), (array, merge) => output.WriteLine(
            asJson ? JsonText.Of(json =>
            {
                json.WriteString("array_job", array);
                json.WriteString("merge_job", merge);
                json.WriteNumber("shards", plan.Shards);
                json.WriteNumber("shards_submitted", plan.Missing.Count);
            })
            : array is null ? $"Every shard is finished. Submitted the merge as job {merge}."
            : $"Submitted {plan.Missing.Count} of {plan.Shards} shards as job {array}, and the merge as job {merge}."));
    }

    private SlurmPlan PlanOf(ParseResult parsed)
    {
        int count = parsed.GetValue(shards);
        if (count is < 1 or > Shard.MaxCount)
        {
            throw new InputException(
                null, "--shards", $"{count} is out of range", $"Give a number from 1 to {Shard.MaxCount}.");
        }

        var job = options.ReadJob(parsed);
        List<string> arguments = [Path.GetFullPath(job.Path), "--output", job.OutputFolder];
        foreach (string assignment in parsed.GetValue(options.Set) ?? [])
            arguments.AddRange(["--set", assignment]);
        if (parsed.GetValue(logging.Format) is { } format)
            arguments.AddRange([logging.Format.Name, format]);
        var given = resources.Where(option => parsed.GetValue(option) is not null)
            .Select(option => $"{option.Name}={parsed.GetValue(option)}");
        return new SlurmPlan(
            new RunFolder(job.OutputFolder), arguments, [.. given], count, Submission.MissingShards(job, count));
    }
}
