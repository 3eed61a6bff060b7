using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Edits;

/// <summary>
/// Rules out edits without a solve. A ray's gap is a sum with one term for each row and each variable. An edit alters a
/// few of those terms, and if the sum stays positive, the same ray shows the edited model to be infeasible.
/// </summary>
internal sealed class RayScreen
{
    /// <summary>A slope or a gap below this share of its terms is the engine's noise.</summary>
    private const double NoiseShare = 1e-7;

    private readonly LinearSystem system;
    private readonly FarkasRay ray;
    private readonly Dictionary<int, Slope> slopes;

    /// <summary>
    /// The sum of the finite terms, and of their sizes, and the number of terms that have no least value.
    /// </summary>
    private readonly (double Sum, double Size, int Unbounded) total;

    public RayScreen(LinearSystem system, FarkasRay ray)
    {
        (this.system, this.ray) = (system, ray);
        slopes = ray.Slopes.ToDictionary(slope => slope.Column);
        var terms = ray
            .Rows.Select(row => RowTerm(row, (system.RowLower[row], system.RowUpper[row])))
            .Concat(
                ray.Slopes.Select(slope => ColumnTerm(slope, (system.Lower[slope.Column], system.Upper[slope.Column])))
            );
        total = terms.Aggregate(default((double, double, int)), (sum, term) => Plus(sum, term, 1));
    }

    public bool RulesOut(Edit edit)
    {
        var sum = total;
        var changes = edit.Changes.Where(Matters).ToLookup(change => change.Entry.Column < 0);
        foreach (var ofRow in changes[true].GroupBy(change => change.Entry.Row))
        {
            var sides = (system.RowLower[ofRow.Key], system.RowUpper[ofRow.Key]);
            sum = Plus(sum, RowTerm(ofRow.Key, sides), -1);
            sum = Plus(sum, RowTerm(ofRow.Key, After(ofRow, sides)), 1);
        }

        foreach (var ofColumn in changes[false].GroupBy(change => change.Entry.Column))
        {
            var slope = slopes.GetValueOrDefault(ofColumn.Key);
            var bounds = (system.Lower[ofColumn.Key], system.Upper[ofColumn.Key]);
            var shift = ofColumn
                .Where(change => change.Entry.Kind == EntryKind.Coefficient)
                .Sum(change => ray.MultiplierOf(change.Entry.Row) * (change.Value - change.Entry.Value));
            sum = Plus(sum, ColumnTerm(slope, bounds), -1);
            sum = Plus(sum, ColumnTerm(slope with { Value = slope.Value + shift }, After(ofColumn, bounds)), 1);
        }

        return sum.Unbounded == 0 && sum.Sum > NoiseShare * sum.Size;
    }

    private static (double Lower, double Upper) After(
        IEnumerable<Change> changes,
        (double Lower, double Upper) start
    ) => changes.Aggregate(start, (limits, change) => change.Applied(limits.Lower, limits.Upper));

    private static (double Sum, double Size, int Unbounded) Plus(
        (double Sum, double Size, int Unbounded) sum,
        double term,
        int sign
    ) =>
        double.IsFinite(term)
            ? (sum.Sum + sign * term, sum.Size + Math.Abs(term), sum.Unbounded)
            : sum with
            {
                Unbounded = sum.Unbounded + sign,
            };

    private static double ColumnTerm(Slope slope, (double Lower, double Upper) bounds)
    {
        var end = slope.Value > 0 ? bounds.Lower : bounds.Upper;
        return double.IsInfinity(end) && Math.Abs(slope.Value) <= NoiseShare * slope.Terms ? 0 : slope.Value * end;
    }

    private bool Matters(Change change) => change.Entry.Row < 0 || ray.MultiplierOf(change.Entry.Row) != 0;

    private double RowTerm(int row, (double Lower, double Upper) sides) =>
        ray.MultiplierOf(row) is var u and not 0 ? -u * (u > 0 ? sides.Upper : sides.Lower) : 0;
}
