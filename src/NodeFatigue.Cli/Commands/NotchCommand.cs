using System.CommandLine;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Notches;
using NodeFatigue.Core;
using NodeFatigue.Core.Fracture;

namespace NodeFatigue.Cli.Commands;

internal sealed class NotchCommand
{
    private readonly Command command =
        new("notch", "The stresses at which a crack starts at a notch, and at which it no longer stops.");
    private readonly Option<bool> json = JobOptions.JsonOption();
    private readonly Option<double?> depth, radius, fatigueLimit, threshold, microCrack, amplitude;
    private readonly Option<string?> kt, material, output;

    private NotchCommand()
    {
        depth = command.AddNumber("--depth", 1e-4, 1e5, "The notch's depth in mm.");
        depth.Required = true;
        kt = command.AddText(
            "--kt", "KT", "The stress concentration factor: one value, a list (3,5,8), or FROM:TO[:STEP].");
        radius = command.AddNumber("--radius", 1e-6, 1e6, "The root radius in mm, in place of --kt.");
        fatigueLimit =
            command.AddNumber("--fatigue-limit", 1, 1e4, "The plain fatigue limit: a fully reversed amplitude in MPa.");
        threshold = command.AddNumber(
            "--threshold", 0.01, 100, "The long-crack threshold: a fully reversed amplitude of K in MPa√m.");
        microCrack = command.AddNumber(
            "--micro-crack", 1e-4, 100, "The length in mm of the cracks that arrest at the plain fatigue limit.");
        material = command.AddText("--material", "FILE", "A material that supplies the constants not given here.");
        amplitude = command.AddNumber(
            "--amplitude", 0, 1e5, "A nominal fully reversed amplitude to judge, in MPa, without Kt.");
        output = command.AddText(
            "--output", "DIR", "The folder for notch.html; results, if several Kt are given without it.");
        command.Add(json);
        command.SetAction(Run);
    }

    public static Command Create() => new NotchCommand().command;

    private int Run(ParseResult parsed)
    {
        double deep = parsed.GetValue(depth)!.Value;
        Notch[] notches = (parsed.GetValue(kt), parsed.GetValue(radius)) switch
        {
            ({ } text, null) => [.. KtRange.Parse(text).Select(value => Notch.WithKt(deep, value))],
            (null, { } root) => [new Notch(deep, root)],
            _ =>
                throw new InputException(null, null, "the notch needs either --kt or --radius", "Give one of the two."),
        };
        var study = new NotchStudy(Constants(parsed), notches, parsed.GetValue(amplitude));
        var answer = study.Describe();
        string? folder = parsed.GetValue(output) ?? (notches.Length > 1 ? "results" : null);
        return answer.Deliver(
            parsed,
            parsed.GetValue(json),
            folder,
            folder is null ? [] : [answer.Page("notch.html", "Notch fatigue limits", study.Figure())]);
    }

    private NotchConstants Constants(ParseResult parsed)
    {
        var given = parsed.GetValue(material) is { } name ? MaterialReader.Read(name) : null;
        return new NotchConstants(
            Constant(fatigueLimit, "fatigue_limit", given?.FatigueLimit),
            Constant(threshold, "crack_threshold", given?.CrackThreshold),
            Constant(microCrack, "micro_crack", given?.MicroCrack));

        double Constant(Option<double?> option, string key, double? ofMaterial) => parsed.GetValue(option) ?? ofMaterial
            ?? throw new InputException(
                null, null, given is null ? $"{option.Name} is missing" : $"the material {given.Name} has no {key}",
                $"Give {option.Name}, or a material with {key}. {option.Description}");
    }
}
