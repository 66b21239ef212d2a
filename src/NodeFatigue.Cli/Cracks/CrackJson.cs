using System.Text.Json.Nodes;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Materials;
using NodeFatigue.Core;
using NodeFatigue.Core.Fracture;

namespace NodeFatigue.Cli.Cracks;

/// <summary>A crack's growth for machines. An infinite life is null.</summary>
internal static class CrackJson
{
    public static JsonObject Of(CrackOutcome outcome) => new()
    {
        ["end"] = Keyword.Of(outcome.History.End),
        ["life_cycles"] = Answer.Finite(outcome.History.Life),
        ["life_passes"] = Answer.Finite(outcome.Passes),
        ["unretarded_life_cycles"] = Answer.Finite(outcome.Unretarded.Life),
        ["delay_cycles"] = outcome.History.DelayCycles,
        ["initial_length"] = outcome.Problem.InitialLength,
        ["final_length"] = outcome.History.Curve[^1].Length,
        ["delays"] = Answer.Array(outcome.History.Delays.Select(delay => new JsonObject
        {
            ["after_cycles"] = delay.After,
            ["crack_length"] = delay.Length,
            ["exponent"] = Answer.Finite(delay.Exponent),
            ["cycles"] = delay.Cycles,
        })),
        ["node"] = outcome.Job.Node is { } node ? Of(node, outcome.Passes) : null,
        ["material"] = Of(outcome.Problem.Material),
    };

    public static JsonObject Of(GrowthMaterial material) => new()
    {
        ["name"] = material.Name,
        ["paris"] = MaterialJson.Law(material.Coefficient, material.Exponent),
        ["threshold"] = material.Threshold,
        ["toughness"] = Answer.Finite(material.Toughness),
        ["walker_gamma"] = material.WalkerGamma,
        ["yield_strength"] = material.YieldStrength,
        ["caveat"] = material.Caveat,
    };

    private static JsonObject Of(CrackedNode node, double growth) => new()
    {
        ["node_id"] = node.Result.Point.NodeId,
        ["layer"] = node.Result.Point.Layer,
        ["method"] = Keyword.Of(node.Result.Method),
        ["initiation_life"] = Answer.Finite(node.Result.Life),
        ["growth_life"] = Answer.Finite(growth),
        ["total_life"] = Answer.Finite(node.Result.Life + growth),
    };
}
