using System.Globalization;
using System.Text;

namespace NodeFatigue.IO.Fe;

/// <summary>The fields of FE programs' text files, which are ASCII and always have a decimal point.</summary>
internal static class Fields
{
    private const int MaxNumberLength = 64;

    /// <summary>
    /// The columns from <paramref name="first"/> to <paramref name="last"/>, counted from 1, trimmed.
    /// </summary>
    public static ReadOnlySpan<byte> Columns(this ReadOnlySpan<byte> line, int first, int last) =>
        line.Length < first ? [] : line[(first - 1)..Math.Min(last, line.Length)].Trimmed();

    public static ReadOnlySpan<byte> Trimmed(this ReadOnlySpan<byte> text) => text[Ascii.Trim(text)];

    public static bool Begins(this ReadOnlySpan<byte> text, ReadOnlySpan<byte> word) =>
        text.Length >= word.Length && Ascii.EqualsIgnoreCase(text[..word.Length], word);

    public static string Upper(this ReadOnlySpan<byte> text) => Encoding.Latin1.GetString(text).ToUpperInvariant();

    /// <summary>The text for a message: short, quoted, and with nothing that a terminal would obey.</summary>
    public static string Quoted(this ReadOnlySpan<byte> text) => $"'{Printable(text)}'";

    /// <inheritdoc cref="Quoted"/>
    public static string Printable(this ReadOnlySpan<byte> text) => string.Concat(
        text[..Math.Min(text.Length, 40)].ToArray().Select(letter => letter is >= 32 and < 127 ? (char)letter : '?'));

    public static bool TryInteger(this ReadOnlySpan<byte> text, out int value) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out value);

    /// <summary>Reads a finite number, in Fortran's spellings too: 1.5D+3, and 1.5+3 with no letter.</summary>
    public static bool TryReal(this ReadOnlySpan<byte> text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return double.IsFinite(value);
        text = text.Trimmed();
        if (text.Length is < 2 or > MaxNumberLength)
            return false;
        int split = text[1..].IndexOfAny("Dd+-"u8) + 1;
        var exponent = text[(text[split] is (byte)'D' or (byte)'d' ? split + 1 : split)..];
        Span<byte> mended = stackalloc byte[MaxNumberLength + 1];
        text[..split].CopyTo(mended);
        mended[split] = (byte)'E';
        exponent.CopyTo(mended[(split + 1)..]);
        mended = mended[..(split + 1 + exponent.Length)];
        return double.TryParse(mended, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    public static int Integer(this ByteSource source, ReadOnlySpan<byte> text, string what) =>
        text.TryInteger(out int value) ? value : throw source.Corrupt($"{what} is {text.Quoted()}, not a whole number");

    public static double Real(this ByteSource source, ReadOnlySpan<byte> text, string what) =>
        text.TryReal(out double value) ? value : throw source.Corrupt($"{what} is {text.Quoted()}, not a number");
}
