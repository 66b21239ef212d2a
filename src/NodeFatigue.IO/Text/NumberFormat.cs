using System.Globalization;
using System.Runtime.CompilerServices;

namespace NodeFatigue.IO.Text;

/// <summary>Reads numbers as programs and people write them, whatever the machine's culture.</summary>
/// <param name="Mark">The decimal mark.</param>
/// <param name="Grouped">Whether the other mark may separate thousands.</param>
internal readonly record struct NumberFormat(char Mark, bool Grouped = false)
{
    private const int MaxLength = 400;

    public static NumberFormat Plain => new('.');

    // The powers of ten that a double holds exactly.
    private static ReadOnlySpan<double> Powers =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22,
    ];

    /// <summary>Whether the text is a number under either decimal mark, or stands in for one, as NaN does.</summary>
    public static bool LooksNumeric(ReadOnlySpan<char> text) =>
        new NumberFormat('.', true).TryParse(text, out _) || new NumberFormat(',', true).TryParse(text, out _)
        || IsPlaceholder(text);

    /// <summary>What programs write where they have no number.</summary>
    public static bool IsPlaceholder(ReadOnlySpan<char> text) =>
        text.Length is > 1 and < 12
        && (text.TrimStart("+-").ToString().ToUpperInvariant() is "NAN" or "INF" or "INFINITY" or "NULL" or "NA"
            or "N/A" or "#N/A" or "#NV" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NUM!" or "#NAME?" or "#NULL!");

    /// <summary>Reads a trimmed number. One beyond the range of a double reads as infinite.</summary>
    public bool TryParse(ReadOnlySpan<char> text, out double value) =>
        TryParseShort(text, out value) || TryParseAny(text, out value);

    /// <summary>Clinger's (1990) exact case: at most 15 digits, times or over an exact power of ten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryParseShort(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        int i = text.Length > 0 && text[0] is '-' or '+' ? 1 : 0, digits = 0, point = -1;
        long mantissa = 0;
        for (; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
                (mantissa, digits) = (mantissa * 10 + (text[i] - '0'), digits + 1);
            else if (text[i] == Mark && point < 0)
                point = digits;
            else
                break;
        }

        int exponent = 0;
        if (digits is 0 or > 15 || (i < text.Length && !TryParseExponent(text[i..], out exponent)))
            return false;
        exponent -= point < 0 ? 0 : digits - point;
        if (Math.Abs(exponent) >= Powers.Length)
            return false;
        value = exponent < 0 ? mantissa / Powers[-exponent] : mantissa * Powers[exponent];
        value = text[0] == '-' ? -value : value;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParseExponent(ReadOnlySpan<char> text, out int exponent)
    {
        exponent = 0;
        if (text.Length is < 2 or > 5 || text[0] is not ('e' or 'E'))
            return false;
        int first = text[1] is '-' or '+' ? 2 : 1;
        for (int i = first; i < text.Length; i++)
        {
            if (!char.IsAsciiDigit(text[i]))
                return false;
            exponent = exponent * 10 + (text[i] - '0');
        }

        exponent = text[1] == '-' ? -exponent : exponent;
        return first < text.Length;
    }

    /// <summary>
    /// Respells the number as .NET reads it: typographic forms, thousands, Fortran's 1D3 and 1.5-100.
    /// </summary>
    private bool TryParseAny(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text.Length is 0 or > MaxLength || char.IsAsciiLetter(text[0]))
            return false;

        Span<char> plain = stackalloc char[2 * text.Length];
        int length = 0;
        bool pastMark = false;
        for (int i = 0; i < text.Length; i++)
        {
            char letter = text[i] switch
            {
                '\u2212' or '\u2013' => '-',
                'd' or 'D' => 'e',
                >= '＋' and <= '９' => (char)(text[i] - '０' + '0'),
                var other => other,
            };
            if (letter == Mark)
                (letter, pastMark) = ('.', true);
            else if (!pastMark && SeparatesThousands(text, i))
                continue;
            else if (letter is '-' or '+' && pastMark && plain[length - 1] is not ('e' or 'E'))
                plain[length++] = 'e';
            else if (!char.IsAsciiDigit(letter) && letter is not ('-' or '+' or 'e' or 'E'))
                return false;
            plain[length++] = letter;
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    private bool SeparatesThousands(ReadOnlySpan<char> text, int at)
    {
        if (!(text[at] is '\'' or '\u2019' or '\u00A0' or '\u202F' or ' ' || (Grouped && text[at] is '.' or ',')))
            return false;
        int before = at - 1 - text[..at].LastIndexOfAnyExceptInRange('0', '9');
        int after = text[(at + 1)..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length - at - 1;
        bool leading = before == at || text[at - before - 1] != text[at];
        return after == 3 && (leading ? before is >= 1 and <= 3 && text[at - before] != '0' : before == 3);
    }
}
