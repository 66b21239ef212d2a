using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Profiling;
using NodeFatigue.Cli.Running;
using NodeFatigue.Core;
using NodeFatigue.Core.Profiling;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Commands;

internal static class ProfileCommand
{
    public static Command Create()
    {
        var command = new Command("profile", "Measure run time against accuracy over methods and settings.");
        var options = new JobOptions(command);
        var threads = JobOptions.ThreadsOption();
        var budget = new Option<string>("--budget")
        {
            Description = "The longest that the recommended setting may run, such as 90s, 15m or 8h.",
            HelpName = "TIME",
            DefaultValueFactory = _ => "8h",
        };
        command.Add(threads);
        command.Add(budget);
        var logging = new LogOptions(command);
        command.SetAction(parsed => logging.Run(parsed, log =>
        {
            var clock = Stopwatch.StartNew();
            double seconds = Seconds(parsed.GetRequiredValue(budget));
            var control = new SolveControl { Threads = parsed.GetValue(threads) };
            var prepared = JobLoader.Load(options.ReadJob(parsed), threads: control.Threads);
            var solver = prepared.CreateSolver();
            double reading = Overhead.StartUp + clock.Elapsed.TotalSeconds;
            Directory.CreateDirectory(prepared.Job.OutputFolder);
            var profile = new Profiler(solver, control, text => log.Note(text)).Run();
            var study = new ProfileStudy(
                profile, reading + Overhead.OfWriting(prepared, solver, profile, control), seconds, control.Threads);
            var answer = study.Describe() with { Warnings = [.. prepared.Warnings, .. solver.Warnings] };
            return answer.Deliver(
                parsed,
                parsed.GetValue(options.Json),
                prepared.Job.OutputFolder,
                new("profile.parquet", study.WriteTable),
                answer.Page("profile.html", "Run time against accuracy", study.Figures()));
        }));
        return command;
    }

    private static double Seconds(string time)
    {
        string number = time.TrimEnd("abcdefghijklmnopqrstuvwxyz".ToCharArray());
        double unit = time[number.Length..] switch { "s" => 1, "m" or "min" => 60, "h" => 3600, "d" => 86400, _ => 0 };
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value * unit is > 0 and < 1e12
            ? value * unit
            : throw new InputException(
                null, "--budget", $"'{time}' is not a time", "Give a positive number and s, m, h or d, such as 8h.");
    }
}
