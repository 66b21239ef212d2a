namespace NodeFatigue.Bench.Validation;

internal static class Fail
{
    /// <summary>Prints how the command is called, and returns the exit code for bad arguments.</summary>
    public static int Usage(IBenchCommand command)
    {
        Console.Error.WriteLine($"{command.Name} {command.Usage}");
        return 2;
    }
}
