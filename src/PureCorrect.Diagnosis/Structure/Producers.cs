using System.Buffers;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>What modelling tools add to the names that a modeller wrote.</summary>
internal static class Producers
{
    private const string ReverseMark = "_reverse_";
    private const int ReverseHashLength = 5;

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdef");

    /// <summary>Gives the modeller's own part of a name.</summary>
    public static ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> name)
    {
        // Pyomo marks the sense of a row, as in c_u_cap(3)_, and writes a range as r_l_ and r_u_.
        if (name is ['c' or 'r', '_', 'e' or 'l' or 'u', '_', _, .., '_'])
        {
            return name[4..^1];
        }

        // Linopy and GAMS end a name in a running number, as in cap(coal,5)#41.
        if (
            name.LastIndexOf('#') is > 0 and var serial
            && name[serial - 1] is ')' or ']'
            && !name[(serial + 1)..].ContainsAnyExceptInRange('0', '9')
        )
        {
            return name[..serial];
        }

        // Cobra splits a reaction into two variables, as in PGI and PGI_reverse_27efc.
        var mark = name.Length - ReverseHashLength - ReverseMark.Length;
        var isReverse =
            mark > 0
            && name[mark..].StartsWith(ReverseMark)
            && !name[^ReverseHashLength..].ContainsAnyExcept(HexDigits);
        return isReverse ? name[..mark] : name;
    }

    /// <summary>
    /// Gives the running number of a name such as c17, _C4 or c_u_x47_, or null if it has more to it.
    /// </summary>
    public static long? RunningNumber(string name)
    {
        var own = Unwrapped(name);
        var start = own.IndexOfAnyInRange('0', '9');
        return start >= 0 && long.TryParse(own[start..], System.Globalization.NumberStyles.None, null, out var number)
            ? number
            : null;
    }
}
