namespace NodeFatigue.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int LifeTooShort = 3;

    /// <summary>128 plus SIGINT, as shells report it.</summary>
    public const int Interrupted = 130;

    /// <summary>128 plus SIGTERM.</summary>
    public const int Terminated = 143;
}
