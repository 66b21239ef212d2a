using System.CommandLine;
using NodeFatigue.Cli.Converting;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Running;
using NodeFatigue.Cli.Terminal;
using NodeFatigue.Core;
using NodeFatigue.IO;

namespace NodeFatigue.Cli.Commands;

internal sealed class ConvertCommand
{
    private readonly Argument<string> input =
        new("file") { Description = "A stress or load file in any readable format." };
    private readonly Argument<string> output = new("out.parquet") { Description = "The table to write." };
    private readonly Option<string> kind =
        Choice("--as", "What the file holds, where that is unclear.", "stress", "loads");
    private readonly Option<string> mark = Choice("--decimal", "The decimal mark of a text file.", "point", "comma");
    private readonly Option<string> units = Text("--units", "Pa|kPa|MPa|GPa|psi|ksi", "The unit of the stresses.");
    private readonly Option<string> columns = Text("--columns", "A,B,...", "The columns of a headerless stress table.");
    private readonly Option<string> mesh =
        Text("--mesh", "FILE", "The mesh to average element stresses at nodes with.");
    private readonly Option<string> encoding = Text("--encoding", "NAME", "The code page of a text file.");
    private readonly Option<string> sheet = Text("--sheet", "NAME", "The worksheet of a workbook.");
    private readonly Option<bool> json = JobOptions.JsonOption();

    public static Command Create() => new ConvertCommand().Build();

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(choices);

    private static StressUnit UnitOf(string text) =>
        text.All(char.IsAsciiLetter) && Enum.TryParse(text, ignoreCase: true, out StressUnit unit)
            ? unit
            : throw new InputException(null, "--units", $"'{text}' is unknown", "Use Pa, kPa, MPa, GPa, psi or ksi.");

    private Command Build()
    {
        var command = new Command("convert", "Write a stress or load file as a Parquet table.")
        {
            input, output, kind, units, columns, mesh, encoding, mark, sheet, json,
        };
        var logging = new LogOptions(command);
        command.SetAction(parsed => logging.Run(parsed, log =>
        {
            var converted = Conversion.Run(
                parsed.GetRequiredValue(input),
                parsed.GetRequiredValue(output),
                parsed.GetValue(kind) is { } stated ? Keyword.Parse<InputKind>(stated) : null,
                RequestOf(parsed));
            foreach (string warning in converted.Warnings)
                log.Warn(warning);
            parsed.InvocationConfiguration.Output.WriteLine(
                parsed.GetValue(json) ? converted.ToJson() : ConsoleTable.Printable(converted.Describe()));
            return ExitCode.Done;
        }));
        return command;
    }

    private StressRequest RequestOf(ParseResult parsed) => new()
    {
        Unit = parsed.GetValue(units) is { } unit ? UnitOf(unit) : null,
        Columns = parsed.GetValue(columns)?.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries),
        MeshFile = parsed.GetValue(mesh),
        Text = new TextOptions
        {
            Encoding = parsed.GetValue(encoding),
            DecimalMark = parsed.GetValue(mark) is { } name ? name == "comma" ? ',' : '.' : null,
            Sheet = parsed.GetValue(sheet),
        },
    };
}
