using System.Text.Json.Nodes;

namespace NodeFatigue.Cli.Tests.Answers;

/// <summary>Runs a command that must answer, or must refuse.</summary>
internal static class Answered
{
    public static async Task<JsonNode> JsonAsync(params string[] args)
    {
        var finished = await Tool.RunAsync([.. args, "--json"]);
        Assert.True(finished.ExitCode == 0, finished.Error);
        return JsonNode.Parse(finished.Output)!;
    }

    public static async Task RefusedAsync(string cause, params string[] args)
    {
        var finished = await Tool.RunAsync(args);
        Assert.Contains(cause, finished.Error);
        Assert.Equal(2, finished.ExitCode);
    }

    /// <summary>The value at a path such as "lines.total.exponent" or "delays.0.cycles".</summary>
    public static JsonNode? At(this JsonNode json, string path) => path.Split('.').Aggregate(
        (JsonNode?)json, (node, key) => node is JsonArray list ? list[int.Parse(key, null)] : node![key]);

    public static double Number(this JsonNode json, string path) => json.At(path)!.GetValue<double>();

    public static string Text(this JsonNode json, string path) => json.At(path)!.ToString();
}
