using System.Globalization;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>Numbers as people type them.</summary>
internal static class Digits
{
    /// <summary>Rounds to some significant decimal digits.</summary>
    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
