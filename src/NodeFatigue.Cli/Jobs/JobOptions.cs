using System.CommandLine;
using NodeFatigue.Cli.Yaml;

namespace NodeFatigue.Cli.Jobs;

/// <summary>
/// The job argument with <c>--output</c>, <c>--set</c> and <c>--json</c>, which every job command takes.
/// </summary>
internal sealed class JobOptions
{
    /// <summary>Adds them to the command.</summary>
    public JobOptions(Command command)
    {
        Output.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError("--output is empty. Give a folder.");
        });
        command.Add(File);
        command.Add(Output);
        command.Add(Set);
        command.Add(Json);
    }

    public Argument<string> File { get; } = new("job") { Description = "The job file (YAML)." };

    public Option<string?> Output { get; } = new("--output")
    {
        Description = "The folder for the results, in place of the job's output.folder.",
        HelpName = "DIR",
    };

    public Option<string[]> Set { get; } = new("--set")
    {
        Description = "Overrides a key of the job. Repeatable.",
        HelpName = "key.path=value",
    };

    public Option<bool> Json { get; } = JsonOption();

    /// <summary><c>--json</c>, for a command that takes no job.</summary>
    public static Option<bool> JsonOption() => new("--json") { Description = "Print the result as JSON." };

    /// <summary><c>--threads</c>, which is all the cores if left out.</summary>
    public static Option<int> ThreadsOption()
    {
        var option = new Option<int>("--threads")
        {
            Description = "The number of threads.",
            HelpName = "N",
            DefaultValueFactory = _ => Environment.ProcessorCount,
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out int threads) && threads is < 1 or > 4096)
                result.AddError("--threads must be from 1 to 4096.");
        });
        return option;
    }

    /// <summary>The solver job that the command line names.</summary>
    public Job ReadJob(ParseResult parsed) =>
        JobReader.Read(parsed.GetRequiredValue(File), parsed.GetValue(Set), parsed.GetValue(Output));

    /// <summary>The file with its overrides, for a command whose job has keys of its own.</summary>
    public YamlValue ReadYaml(ParseResult parsed) => YamlFile.Read(parsed.GetRequiredValue(File), parsed.GetValue(Set));
}
