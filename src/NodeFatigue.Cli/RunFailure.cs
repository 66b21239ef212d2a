namespace NodeFatigue.Cli;

/// <summary>A failure that is no fault of the input, such as a full disk. Its message gives cause and remedy.</summary>
internal sealed class RunFailure(string message, Exception? cause = null) : Exception(message, cause);
