using System.Globalization;
using PureCorrect.Model;

namespace PureCorrect.Stages;

/// <summary>The ball for a caller who gives none.</summary>
internal static class DefaultGamma
{
    /// <summary>
    /// Gives 10 (1 + |x|^2) to two digits, so that it is easy to type and does not move with rounding.
    /// </summary>
    public static double Around(double squaredNorm)
    {
        var gamma = Math.Min(Checks.LargestNumber, 10 * (1 + squaredNorm));
        return double.Parse(gamma.ToString("E1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
