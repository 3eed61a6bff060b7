using PureCorrect.Model;

namespace PureCorrect.Propagation;

/// <summary>
/// The least that one side of a row can come to within some bounds, less its limit. A positive value means that the row
/// cannot hold. The largest term is kept apart, so that a big M or an absent bound does not drown the others.
/// </summary>
internal readonly ref struct LeastActivity
{
    /// <summary>Exact terms add up without rounding while their sizes total less than this.</summary>
    private const double ExactTotal = 1L << 44;

    /// <summary>What each addition may add to the error, as a share of the terms.</summary>
    private const double AdditionShare = 2.3e-16;

    private readonly int largestPlace = -1;
    private readonly Sum largest;
    private readonly Sum others;

    public LeastActivity(MatrixRow row, int sign, double side, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        others = Sum.Term(-sign, side);
        for (var k = 0; k < row.Length; k++)
        {
            var entry = sign * row.Values[k];
            var term = entry == 0 ? default : Sum.Term(entry, (entry > 0 ? lower : upper)[row.Columns[k]]);
            if (term.Size > largest.Size)
            {
                (term, largest, largestPlace) = (largest, term, k);
            }

            others += term;
        }
    }

    /// <summary>Gets a value indicating whether at most one term is unbounded, so that bounds may follow.</summary>
    public bool ImpliesBounds => double.IsFinite(others.Value);

    /// <summary>Gets a value indicating whether the row cannot hold, by more than rounding.</summary>
    public bool IsViolated => (others + largest).Floor > 0;

    /// <summary>Gives a number that is not above the value without one term, which has this entry and bound.</summary>
    public double Without(int place, double entry, double bound) =>
        place == largestPlace ? others.Floor : (others + largest + Sum.Term(-entry, bound)).Floor;

    /// <summary>A sum, with the sizes of all its terms, and of those that may have been rounded.</summary>
    private readonly record struct Sum(double Value, double Size, double InexactSize, int Count)
    {
        /// <summary>
        /// Gets the value less its possible error. That includes what the auditor would let pass, so that no conflict
        /// is made of rounding.
        /// </summary>
        public double Floor =>
            InexactSize == 0 && Size < ExactTotal
                ? Value
                : Value - RowTolerance.ValueShare * InexactSize - Count * AdditionShare * Size;

        public static Sum operator +(Sum left, Sum right) =>
            new(
                left.Value + right.Value,
                left.Size + right.Size,
                left.InexactSize + right.InexactSize,
                left.Count + right.Count
            );

        public static Sum Term(double entry, double bound)
        {
            var product = entry * bound;
            var isExact = RowTolerance.IsExact(entry) && RowTolerance.IsExact(bound) && RowTolerance.IsExact(product);
            return new(product, Math.Abs(product), isExact ? 0 : Math.Abs(product), 1);
        }
    }
}
