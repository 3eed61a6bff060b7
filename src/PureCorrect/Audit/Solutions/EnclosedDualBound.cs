using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>"A bound from duals" in the specification, in intervals, for the model's doubles.</summary>
internal sealed class EnclosedDualBound
{
    /// <summary>A slope below this share of its own terms is what rounding leaves when they cancel.</summary>
    private const double RoundingShare = 1e-9;

    private readonly Interval constant;
    private readonly Interval[] slopes;
    private readonly double[] terms;

    public EnclosedDualBound(LinearSystem system, ValueList<double> costs, ValueList<double> duals)
    {
        slopes = [.. costs.Select(cost => (Interval)cost)];
        terms = [.. costs.Select(Math.Abs)];
        for (var index = 0; index < system.RowCount; index++)
        {
            var dual = duals[index];
            var side = dual > 0 ? system.RowLower[index] : system.RowUpper[index];
            if (dual != 0 && double.IsFinite(side))
            {
                constant += (Interval)dual * side;
                var row = system.Matrix.Row(index);
                for (var k = 0; k < row.Length; k++)
                {
                    slopes[row.Columns[k]] -= (Interval)dual * row.Values[k];
                    terms[row.Columns[k]] += Math.Abs(dual * row.Values[k]);
                }
            }
        }
    }

    /// <summary>
    /// Gives a lower bound on the cost within a box. Against a slope of rounding size, a radius stands in for an absent
    /// bound. The result is minus infinity if there is no bound.
    /// </summary>
    public double Within(Box box, double radius = double.PositiveInfinity)
    {
        var bound = constant;
        for (var column = 0; column < slopes.Length; column++)
        {
            var (least, most) = (slopes[column].Floor, slopes[column].Ceiling);
            var reach = Math.Max(-least, most) <= RoundingShare * terms[column] ? radius : double.PositiveInfinity;
            var lower = box.LeastEnd(column, 1) is var low && double.IsFinite(low) ? low : -reach;
            var upper = box.LeastEnd(column, -1) is var high && double.IsFinite(high) ? high : reach;
            if ((most > 0 && double.IsInfinity(lower)) || (least < 0 && double.IsInfinity(upper)))
            {
                return double.NegativeInfinity;
            }

            var atLower = most > 0 ? (slopes[column] * lower).Floor : double.PositiveInfinity;
            var atUpper = least < 0 ? (slopes[column] * upper).Floor : double.PositiveInfinity;
            bound += most > 0 || least < 0 ? Math.Min(atLower, atUpper) : 0;
        }

        return double.IsNaN(bound.Floor) ? double.NegativeInfinity : bound.Floor;
    }
}
