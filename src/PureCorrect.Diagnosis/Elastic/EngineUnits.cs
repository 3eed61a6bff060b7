using PureCorrect.Costs;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Elastic;

/// <summary>
/// The engine's tolerances are absolute, and it drops tiny entries, so a model in odd units is put in its own first.
/// </summary>
internal static class EngineUnits
{
    /// <summary>
    /// A model whose rows and variables are all within this factor of size 1 is left as the modeller wrote it.
    /// </summary>
    private const double OrdinaryRange = 1 << 12;

    /// <summary>Whole variables keep their units.</summary>
    public static Scaling Of(Rows rows, Domain box, ValueList<int> integers)
    {
        var telling = rows with
        {
            Lower = HugeLimits.LowerWithout(rows.Lower),
            Upper = HugeLimits.UpperWithout(rows.Upper),
        };
        var own = Scaling.Of(telling, box, integers);
        var isOrdinary = own
            .RowFactors.Concat(own.ColumnSizes)
            .All(factor => factor is <= OrdinaryRange and >= 1 / OrdinaryRange);
        return isOrdinary ? new(Vec.Filled(rows.Count, 1), Vec.Filled(box.Lower.Length, 1)) : own;
    }

    /// <summary>
    /// Gives a power of two near the geometric mean of the sizes that are neither zero nor infinite, or 1.
    /// </summary>
    public static double Typical(Vec values)
    {
        var (sum, count) = (0L, 0);
        foreach (var value in values.Span)
        {
            sum += double.IsNormal(value) ? Math.ILogB(value) : 0;
            count += double.IsNormal(value) ? 1 : 0;
        }

        return count == 0 ? 1 : Math.ScaleB(1, (int)(sum / count));
    }
}
