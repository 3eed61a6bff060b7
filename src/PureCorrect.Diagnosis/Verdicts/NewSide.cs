using PureCorrect.Audit;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Verdicts;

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
    public static double Of(LinearSystem system, int row, double violation, Vec x)
    {
        var (lower, upper) = (system.RowLower[row], system.RowUpper[row]);
        var exact = Dyadic.Dot(system.Matrix.Row(row), x);
        var activity = violation > 0 ? exact.Ceiling : exact.Floor;
        var noise = Math.Min(ActivityNoise * InexactTerms(system, row, x), MoveShare * Math.Abs(violation));
        var round = Math.Abs(activity) <= noise ? 0 : Digits.Rounded(activity, RoundDigits);
        if (Math.Abs(round - activity) <= noise)
        {
            return round;
        }

        return lower == upper ? activity : activity + Math.CopySign(noise, violation);
    }

    /// <summary>Sums the terms that may have been rounded. The others leave no noise.</summary>
    private static double InexactTerms(LinearSystem system, int row, Vec x) =>
        system
            .Matrix.Nonzeros(row)
            .Where(entry => !RowTolerance.IsExact(entry.Value) || !RowTolerance.IsExact(x[entry.Column]))
            .Sum(entry => Math.Abs(entry.Value * x[entry.Column]));
}
