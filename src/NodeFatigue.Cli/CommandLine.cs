using System.CommandLine;
using System.CommandLine.Help;
using NodeFatigue.Cli.Commands;
using NodeFatigue.Cli.Terminal;

namespace NodeFatigue.Cli;

/// <summary>Parses the arguments, runs the command, and turns a fault into a message and an exit code.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        // A RootCommand would take its name from the assembly, which is not what users type.
        var root = new Command("nodefatigue", "Multiaxial fatigue solver for whole finite-element models.")
        {
            new HelpOption(),
            new VersionOption(),
            RunCommand.Create(),
            CheckCommand.Create(),
            InitCommand.Create(),
            ProfileCommand.Create(),
            ExplainCommand.Create(),
            SubmitCommand.Create(),
            MergeCommand.Create(),
            ConvertCommand.Create(),
            MaterialsCommand.Create(),
            FitCommand.Create(),
            NotchCommand.Create(),
            CrackCommand.Create(),
        };
        var parsed = root.Parse(args);
        try
        {
            int code = await parsed.InvokeAsync(new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
            return parsed.Errors.Count > 0 && code != 0 ? ExitCode.BadInput : code;
        }
        catch (Exception fault)
        {
            var (code, message) = Faults.Explain(fault);
            await error.WriteLineAsync($"error: {ConsoleTable.Printable(message)}");
            return code;
        }
    }
}
