using System.CommandLine;
using System.Text;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Fitting;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Materials.Fitting;
using NodeFatigue.IO;
using NodeFatigue.IO.Lab;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.Cli.Commands;

internal sealed class FitCommand
{
    private const double NohsLoadDrop = 50;

    private readonly Command command =
        new("fit", "Fit material curves to fatigue tests, or find one specimen's failure cycle.");
    private readonly Argument<string> data =
        new("data") { Description = "A table of tests, or one specimen's peak stress per cycle." };
    private readonly Option<bool> json = JobOptions.JsonOption();
    private readonly Option<double?> modulus, poisson, yield, ultimate, breakStrain, loadDrop;
    private readonly Option<string?> model, output, encoding, decimalMark, sheet;

    private FitCommand()
    {
        command.Add(data);
        modulus = command.AddNumber("--youngs-modulus", 500, 1.3e6, "Young's modulus in MPa; steel has about 206000.");
        poisson = command.AddNumber("--poissons-ratio", 0, 0.5, "Poisson's ratio; 0.3 is assumed without it.");
        yield = command.AddNumber("--yield-strength", 1, 1e4, "The yield strength in MPa.");
        ultimate = command.AddNumber(
            "--ultimate-strength", 1, 1e4, "The ultimate strength in MPa; a low stand-in is assumed without it.");
        breakStrain = command.AddNumber(
            "--break",
            1e-5,
            0.1,
            "The plain strain amplitude at the bilinear model's break; found by the F test without it.");
        model = command.AddText("--model", "MODEL", "The strain-life model to write in place of the recommended one.");
        model.AcceptOnlyFromAmong([.. Keyword.All<StrainLifeModel>()]);
        loadDrop = command.AddNumber(
            "--load-drop",
            1,
            99,
            "Read the data as one specimen's record, which fails at this drop in percent; 50 without it.");
        output = command.AddText(
            "--output",
            "DIR",
            "The folder for material.yaml and fit.html; without it, the data's name followed by -fit.");
        encoding = command.AddText("--encoding", "NAME", "The code page of a text file that is not Unicode.");
        decimalMark = command.AddText("--decimal", "MARK", "The decimal mark, where the file leaves it open.");
        decimalMark.AcceptOnlyFromAmong("point", "comma");
        sheet = command.AddText("--sheet", "NAME", "The worksheet of a workbook that has several.");
        command.Add(json);
        command.SetAction(Run);
    }

    public static Command Create() => new FitCommand().command;

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(data), name = Path.GetFileNameWithoutExtension(path);
        var lab = new LabTable(Table.Open(path, new TextOptions
        {
            Encoding = parsed.GetValue(encoding),
            DecimalMark = parsed.GetValue(decimalMark) switch { null => null, "comma" => ',', _ => '.' },
            Sheet = parsed.GetValue(sheet),
        }));
        var (answer, files) = parsed.GetValue(loadDrop) is not null || CycleLog.Recognises(lab)
            ? FindFailure(parsed, lab, name)
            : FitCurves(parsed, lab, name);
        return answer.Deliver(parsed, parsed.GetValue(json), parsed.GetValue(output) ?? $"{name}-fit", files);
    }

    private (Answer, ResultFile[]) FindFailure(ParseResult parsed, LabTable lab, string name)
    {
        var specimen =
            new SpecimenAnswer(CycleLog.Read(lab), parsed.GetValue(loadDrop) ?? NohsLoadDrop, lab.Table.Path);
        var answer = specimen.Describe() with { Warnings = lab.Table.Warnings };
        return (answer, [answer.Page("specimen.html", $"Specimen {name}", specimen.Figure())]);
    }

    private (Answer, ResultFile[]) FitCurves(ParseResult parsed, LabTable lab, string name)
    {
        List<string> warnings = [];
        var tests = new FatigueTestReader(lab, parsed.GetValue(modulus), warnings.Add).Read();
        var fit = new MaterialFit(tests, parsed.GetValue(modulus), parsed.GetValue(breakStrain));
        var fitted = new FittedMaterial(fit, lab.Table.Path, new GivenConstants(
            parsed.GetValue(poisson), parsed.GetValue(yield), parsed.GetValue(ultimate), parsed.GetValue(breakStrain),
            parsed.GetValue(model) is { } chosen ? Keyword.Parse<StrainLifeModel>(chosen) : null));
        warnings.AddRange([.. lab.Table.Warnings, .. fitted.Warnings()]);
        byte[] yaml = Encoding.UTF8.GetBytes(fitted.ToYaml(warnings));
        var answer = new Answer(FitListings.Of(fit), FitJson.Of(fit, fitted.Material)) { Warnings = warnings };
        return (answer,
        [
            new("material.yaml", stream => stream.Write(yaml)),
            answer.Page("fit.html", $"Fit of {name}", FitFigures.Of(fit)),
        ]);
    }
}
