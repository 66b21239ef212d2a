namespace NodeFatigue.IO.Nastran.Results;

/// <summary>The names of a shell's faces in the results.</summary>
internal static class Layers
{
    public const string Top = "top";
    public const string Bottom = "bottom";

    /// <summary>The name on one side of a fold, counted from 1: "top", "top-2", "top-3".</summary>
    public static string OnSide(string layer, int side) => side == 1 ? layer : string.Intern($"{layer}-{side}");
}
