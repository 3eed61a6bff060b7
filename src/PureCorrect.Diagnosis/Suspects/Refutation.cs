using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Slips;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Suspects;

/// <summary>Multipliers that show a conflict, kept so that they can rule out an edit without a solve.</summary>
internal sealed class Refutation
{
    /// <summary>A slope or a gain below this share of its terms is the engine's noise.</summary>
    private const double NoiseShare = 1e-7;

    private readonly ElasticModel model;
    private readonly Dictionary<int, double> multipliers;
    private readonly Vec slopes;
    private readonly Vec noise;
    private readonly double gain;
    private readonly double gainNoise;
    private readonly int strayCount;

    public Refutation(ElasticModel model, Vec u)
    {
        this.model = model;
        var support = Vectors.Indexes(u.Length, k => u[k] != 0);
        multipliers = support.ToDictionary(k => model.Members[k].Index, k => u[k]);
        slopes = model.Rows.Matrix.AccurateTransposeTimes(u);
        noise = model.Rows.Matrix.ColumnSquares(u.Squares()).Map(square => NoiseShare * Math.Sqrt(square));
        var terms = Enumerable
            .Range(0, slopes.Length)
            .Select(j => Least(j, slopes[j], Bounds(j)))
            .Concat(support.Select(k => -u[k] * model.Rows.Side(k, u[k])))
            .ToList();
        strayCount = terms.Count(double.IsInfinity);
        gain = terms.Where(double.IsFinite).Sum();
        gainNoise = NoiseShare * terms.Where(double.IsFinite).Sum(Math.Abs);
    }

    /// <summary>Tells whether the multipliers still show a conflict after an edit.</summary>
    public bool Survives(Edit edit)
    {
        var (before, after) = Term(edit);
        var strays = strayCount - (double.IsInfinity(before) ? 1 : 0);
        return strays == 0 && gain - (double.IsFinite(before) ? before : 0) + after > gainNoise;
    }

    private (double Lower, double Upper) Bounds(int column) => (model.Box.Lower[column], model.Box.Upper[column]);

    private double Least(int column, double slope, (double Lower, double Upper) bounds)
    {
        var end = slope > 0 ? bounds.Lower : bounds.Upper;
        return Math.Abs(slope) <= noise[column] && double.IsInfinity(end) ? 0 : slope * end;
    }

    /// <summary>Gives the one term of the gain that an edit alters, before and after.</summary>
    private (double Before, double After) Term(Edit edit)
    {
        var (row, j) = (edit.Place.Row, edit.Place.Column);
        var u = multipliers.GetValueOrDefault(row);
        switch (edit.Place.Kind)
        {
            case SuspectKind.Bound:
                return (
                    Least(j, slopes[j], Bounds(j)),
                    Least(j, slopes[j], edit.Applied(model.Box.Lower[j], model.Box.Upper[j]))
                );
            case SuspectKind.Coefficient:
                return (
                    Least(j, slopes[j], Bounds(j)),
                    Least(j, slopes[j] + u * (edit.Value - edit.Place.Value), Bounds(j))
                );
            default:
                var (lower, upper) = (model.System.RowLower[row], model.System.RowUpper[row]);
                var edited = edit.Applied(lower, upper);
                return u switch
                {
                    > 0 => (-u * upper, -u * edited.Upper),
                    < 0 => (-u * lower, -u * edited.Lower),
                    _ => (0, 0),
                };
        }
    }
}
