using System.Text;

namespace NodeFatigue.Core;

/// <summary>The spelling of enum members in jobs and results: <c>SignedVonMises</c> is "signed-von-mises".</summary>
internal static class Keyword
{
    public static string Of<T>(T value) where T : struct, Enum => Spellings<T>.ByValue[value];

    public static IEnumerable<string> All<T>() where T : struct, Enum => Enum.GetValues<T>().Select(Of);

    /// <summary>The member with this spelling in any letter case, or null.</summary>
    public static T? Parse<T>(string text) where T : struct, Enum
    {
        foreach (var (value, spelling) in Spellings<T>.ByValue)
        {
            if (spelling.Equals(text, StringComparison.OrdinalIgnoreCase))
                return value;
        }

        return null;
    }

    private static string Hyphenate(string name)
    {
        var text = new StringBuilder();
        foreach (char letter in name)
        {
            if (char.IsUpper(letter) && text.Length > 0)
                text.Append('-');
            text.Append(char.ToLowerInvariant(letter));
        }

        return text.ToString();
    }

    private static class Spellings<T> where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByValue =
            Enum.GetValues<T>().ToDictionary(value => value, value => Hyphenate(value.ToString()));
    }
}
