using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Calculix;

/// <summary>
/// The numbers in a row of an ASCII FRD file. They touch, and columns do not part them either: Windows builds write
/// three exponent digits, which makes negative numbers one column wider.
/// </summary>
internal static class FrdRow
{
    private static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22,
    ];

    /// <summary>Whether the text is exactly as many finite numbers as there is room for.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            text = text.TrimStart((byte)' ');
            int length = LengthOfFirst(text);
            if (!TryUsualForm(text[..length], out values[i]) && !text[..length].TryReal(out values[i]))
                return false;
            text = text[length..];
        }

        return text.Trimmed().IsEmpty;
    }

    private static int LengthOfFirst(ReadOnlySpan<byte> text)
    {
        int i = Math.Min(1, text.Length);
        while (i < text.Length && (IsDigit(text[i]) || text[i] == '.'))
            i++;
        if (i + 1 >= text.Length || (text[i] | 0x20) is not ('e' or 'd'))
            return i;
        for (i += 2; i < text.Length && IsDigit(text[i]);)
            i++;

        // A digit before a decimal point begins the next number.
        return i < text.Length && text[i] == '.' ? i - 1 : i;
    }

    /// <summary>
    /// Reads ±d.dddddE±dd, which is nearly every number, several times faster than the general parser.
    /// </summary>
    private static bool TryUsualForm(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        bool negative = text.StartsWith((byte)'-');
        text = text[(negative ? 1 : 0)..];
        if (text is not [_, (byte)'.', _, _, _, _, _, (byte)'E', (byte)'+' or (byte)'-', _, _])
            return false;
        int digits = 0;
        foreach (int i in (ReadOnlySpan<int>)[0, 2, 3, 4, 5, 6, 9, 10])
        {
            if (!IsDigit(text[i]))
                return false;
            digits = 10 * digits + text[i] - '0';
        }

        var (mantissa, exponent) = Math.DivRem(digits, 100);
        exponent = (text[8] == '-' ? -exponent : exponent) - 5;
        if (Math.Abs(exponent) >= PowersOfTen.Length)
            return false;

        // Both operands are exact, so the result is correctly rounded.
        value = exponent < 0 ? mantissa / PowersOfTen[-exponent] : mantissa * PowersOfTen[exponent];
        value = negative ? -value : value;
        return true;
    }

    private static bool IsDigit(byte letter) => char.IsAsciiDigit((char)letter);
}
