using System.Globalization;
using BenchmarkDotNet.Running;
using NodeFatigue.Bench;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var assembly = typeof(IBenchCommand).Assembly;
var commands = assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchCommand)))
    .Select(type => (IBenchCommand)Activator.CreateInstance(type)!)
    .OrderBy(command => command.Name, StringComparer.Ordinal)
    .ToList();

if (args is ["stages", .. var options])
{
    var summaries = BenchmarkSwitcher.FromAssembly(assembly).Run(options.Length > 0 ? options : ["--filter", "*"]);
    return summaries.All(summary => summary.Reports.All(report => report.Success)) ? 0 : 1;
}

if (args.Length > 0 && commands.Find(command => command.Name == args[0]) is { } chosen)
    return chosen.Run(args[1..]);

Console.Error.WriteLine("stages [BenchmarkDotNet options]: times each stage, and the whole job");
foreach (var command in commands)
    Console.Error.WriteLine($"{command.Name} {command.Usage}");
return 2;
