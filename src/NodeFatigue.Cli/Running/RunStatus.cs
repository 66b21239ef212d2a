using System.Text.Json;
using NodeFatigue.Cli.Terminal;

namespace NodeFatigue.Cli.Running;

/// <summary>The content of status.json.</summary>
/// <param name="State">submitted, running, done, failed or interrupted.</param>
internal sealed record RunStatus(string State)
{
    public const int FormatVersion = 1;

    public string? Phase { get; init; }

    public int Done { get; init; }

    public int Total { get; init; }

    public double Seconds { get; init; }

    public double? SecondsLeft { get; init; }

    public int? ExitCode { get; init; }

    /// <summary>Why the run failed or stopped.</summary>
    public string? Message { get; init; }

    public double Progress => State == "done" ? 1 : Total == 0 ? 0 : (double)Done / Total;

    /// <summary>How the last run there ended, or null if that is not known.</summary>
    public static RunStatus? Read(RunFolder folder)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(folder.Status));
            var (root, code) = (document.RootElement, document.RootElement.GetProperty("exit_code"));
            return new RunStatus(root.GetProperty("state").GetString()!)
            {
                ExitCode = code.ValueKind == JsonValueKind.Null ? null : code.GetInt32(),
                Message = root.GetProperty("message").GetString(),
            };
        }
        catch (Exception fault)
            when (fault is IOException or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Replaces the file in one step. A run is worth more than its status, so this never fails one.</summary>
    public void Write(RunFolder folder)
    {
        string temporary = folder.Status + ".tmp";
        try
        {
            File.WriteAllText(temporary, JsonText.Of(WriteTo) + "\n");
            File.Move(temporary, folder.Status, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            OverwriteInPlace(folder.Status, temporary);
        }
    }

    // A full disk has no room for a second file, but the first one's block is still there to hold the reason.
    private void OverwriteInPlace(string path, string temporary)
    {
        try
        {
            File.Delete(temporary);
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Write);
            stream.Write(System.Text.Encoding.UTF8.GetBytes(JsonText.Of(WriteTo) + "\n"));
            stream.SetLength(stream.Position);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The exit code and standard error still tell.
        }
    }

    private void WriteTo(Utf8JsonWriter json)
    {
        json.WriteNumber("format_version", FormatVersion);
        json.WriteString("state", State);
        json.WriteString("phase", Phase);
        json.WriteNumber("progress", Math.Round(Progress, 4));
        json.WriteNumber("points_done", Done);
        json.WriteNumber("points_total", Total);
        json.WriteNumber("seconds_elapsed", Math.Round(Seconds, 1));
        json.WriteFinite("seconds_left", SecondsLeft is { } left ? Math.Round(left, 1) : null);
        json.WriteFinite("exit_code", ExitCode);
        json.WriteString("message", Message);
        json.WriteString("host", Environment.MachineName);
        json.WriteNumber("pid", Environment.ProcessId);
        json.WriteString("updated", DateTime.UtcNow);
    }
}
