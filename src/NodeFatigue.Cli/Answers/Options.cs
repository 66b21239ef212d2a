using System.CommandLine;
using System.Globalization;

namespace NodeFatigue.Cli.Answers;

/// <summary>Options of the commands that take no job file.</summary>
internal static class Options
{
    /// <summary>
    /// A number within bounds, added to the command. The description, which gives the unit, is the remedy too.
    /// </summary>
    public static Option<double?> AddNumber(
        this Command command, string name, double least, double most, string description)
    {
        var option = new Option<double?>(name) { Description = description, HelpName = "NUMBER" };
        option.CustomParser = result =>
        {
            string text = result.Tokens[^1].Value;
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && value >= least && value <= most)
            {
                return value;
            }

            result.AddError(
                FormattableString.Invariant(
                    $"{name} must be a number from {least} to {most}, not '{text}'. {description}"));
            return null;
        };
        command.Add(option);
        return option;
    }

    public static Option<string?> AddText(this Command command, string name, string helpName, string description)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = helpName };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError($"{name} is empty. {description}");
        });
        command.Add(option);
        return option;
    }
}
