using System.CommandLine;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Commands;

internal static class InitCommand
{
    private const string Template = "job.yaml";
    private const string Schema = "job.schema.json";

    public static Command Create()
    {
        var file = new Argument<string>("file")
        {
            Description = "The job file to write.",
            DefaultValueFactory = _ => Template,
        };
        var command = new Command("init", "Write a commented job file, and beside it the schema for editors.") { file };
        command.SetAction(parsed =>
        {
            string named = parsed.GetRequiredValue(file);
            string path =
                Path.GetFullPath(Directory.Exists(named) || named.Length == 0 ? Path.Combine(named, Template) : named);
            if (Path.Exists(path))
            {
                throw new InputException(
                    path, null, "the file exists already", "Give another name, or delete it first.");
            }

            string folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
            Copy(Template, path);
            if (!Path.Exists(Path.Combine(folder, Schema)))
                Copy(Schema, Path.Combine(folder, Schema));
            parsed.InvocationConfiguration.Output.WriteLine(
                $"Wrote {path}. Name your files in it, and then run 'check' on it.");
        });
        return command;
    }

    private static void Copy(string resource, string path)
    {
        using var source = typeof(InitCommand).Assembly.GetManifestResourceStream(resource)!;
        using var target = File.Open(path, FileMode.CreateNew);
        source.CopyTo(target);
    }
}
