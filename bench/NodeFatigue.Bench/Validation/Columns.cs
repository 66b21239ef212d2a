using NodeFatigue.IO;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.Bench.Validation;

/// <summary>A table of experiments, by column name.</summary>
internal sealed class Columns(string path)
{
    private readonly Table table = Table.Open(path, new TextOptions());

    public double[] this[string name] => table.Numbers(IndexOf(name));

    public string[] Texts(string name) => Array.ConvertAll(table.Texts(IndexOf(name)), text => text ?? "");

    private int IndexOf(string name) => table.IndexOf(Heading.KeyOf(name)) is >= 0 and var column
        ? column
        : throw new InvalidDataException($"{path} has no column {name}.");
}
