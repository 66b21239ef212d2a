namespace NodeFatigue.Bench;

/// <summary>A generator, measurement or validation that is run by name from the command line.</summary>
internal interface IBenchCommand
{
    string Name { get; }

    /// <summary>The arguments and what the command does, in one line.</summary>
    string Usage { get; }

    int Run(string[] args);
}
