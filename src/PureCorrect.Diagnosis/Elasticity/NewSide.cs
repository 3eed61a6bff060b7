using System.Globalization;

namespace PureCorrect.Diagnosis.Elasticity;

/// <summary>The number that a moved side gets.</summary>
internal static class NewSide
{
    /// <summary>An activity is right to about this share of its terms.</summary>
    private const double ActivityNoise = 1e-14;

    /// <summary>
    /// No side is altered by more than this share of its move, so that its cost stays what the certificate says.
    /// </summary>
    private const double MoveShare = 1e-10;

    /// <summary>A number of this many digits that is so near is the true one, and no accident.</summary>
    private const int RoundDigits = 11;

    /// <summary>
    /// Gives the round number that the activity stands for, or else the activity, which an inequality overshoots by its
    /// noise.
    /// </summary>
    public static double Of(double side, double violation, double terms, bool isEquality)
    {
        var activity = side + violation;
        var noise = Math.Min(ActivityNoise * terms, MoveShare * Math.Abs(violation));
        var round =
            Math.Abs(activity) <= noise
                ? 0
                : double.Parse(
                    activity.ToString($"E{RoundDigits - 1}", CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                );
        if (Math.Abs(round - activity) <= noise)
        {
            return round;
        }

        return isEquality ? activity : activity + Math.CopySign(noise, violation);
    }
}
