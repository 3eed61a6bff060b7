using System.Globalization;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>Numbers as people type them.</summary>
internal static class Digits
{
    /// <summary>Rounds to some significant decimal digits.</summary>
    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The same, but never towards zero.</summary>
    public static double RoundedOutward(double value, int digits)
    {
        var nearest = Rounded(value, digits);
        var unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - digits + 1);
        return Math.Abs(nearest) >= Math.Abs(value) ? nearest : Rounded(nearest + Math.CopySign(unit, value), digits);
    }
}
