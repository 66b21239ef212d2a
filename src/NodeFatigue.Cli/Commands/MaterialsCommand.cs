using System.CommandLine;
using System.Text.Json.Nodes;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Cracks;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Materials;
using NodeFatigue.Core;
using NodeFatigue.Core.Fracture;
using NodeFatigue.Core.Materials;

namespace NodeFatigue.Cli.Commands;

internal static class MaterialsCommand
{
    private static readonly GrowthMaterial Aluminium = GrowthMaterial.Aluminium7075(PlasticZone.PlaneStress);

    public static Command Create()
    {
        var name = new Argument<string?>("material")
        {
            Description = "A built-in name or a material file. Without it, the built-in materials are listed.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var json = JobOptions.JsonOption();
        var command =
            new Command("materials", "List the built-in materials, or show one with its curves.") { name, json };
        var output = command.AddText("--output", "DIR", "A folder for material.html, which plots the curves.");
        command.SetAction(
            parsed => Show(parsed, parsed.GetValue(name), parsed.GetValue(json), parsed.GetValue(output)));
        return command;
    }

    private static int Show(ParseResult parsed, string? name, bool asJson, string? folder)
    {
        if (name is null || name.Equals(Aluminium.Name, StringComparison.OrdinalIgnoreCase))
        {
            if (folder is not null)
                throw new InputException(null, "--output", "there are no curves to plot", "Name one such as A356.");
            var text = name is null ? List() : new Answer([CrackAnswer.Constants(Aluminium)], CrackJson.Of(Aluminium));
            return text.Deliver(parsed, asJson);
        }

        var material = MaterialReader.Read(name);
        var sheet = new MaterialSheet(material);
        var answer = sheet.Describe();
        return answer.Deliver(
            parsed,
            asJson,
            folder,
            folder is null ? [] : [answer.Page("material.html", $"Material {material.Name}", sheet.Figures())]);
    }

    private static Answer List()
    {
        var rows = BuiltInMaterials.All.Select(material => new[]
        {
            material.Name,
            material.StrainLife is { } curve ? $"stress, {Keyword.Of(curve.Model)} strain" : "stress",
            MaterialSheet.TestedRange(material),
            material.Source!,
            string.Join(", ", material.Assumed),
        });
        var listing = new Listing(
            "Built-in materials", ["Name", "Life curves", "Tested strain", "Source", "Assumed"], [.. rows])
        {
            Notes =
            [
                "Show one with: nodefatigue materials NAME",
                $"For crack growth only, there is {Aluminium.Name}. {Aluminium.Caveat}",
            ],
        };
        return new Answer([listing], new JsonObject
        {
            ["materials"] = Answer.Array(BuiltInMaterials.All.Select(MaterialJson.Of)),
            ["crack_materials"] = new JsonArray(CrackJson.Of(Aluminium)),
        });
    }
}
