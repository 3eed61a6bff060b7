using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>
/// The families that do nothing in a model, as one pass over its rows shows. People write none on purpose, so the right
/// edit tends to bring some to life, and a wrong one to stop others.
/// </summary>
/// <param name="Pinned">Families of variables that single rows hold at a bound.</param>
/// <param name="Idle">Families of variables that no row keeps from going as far as their costs like.</param>
/// <param name="Unlimited">Families of variables that nothing limits from above.</param>
/// <param name="Redundant">Families of rows that the bounds imply.</param>
internal sealed record Symptoms(
    ValueList<int> Pinned,
    ValueList<int> Idle,
    ValueList<int> Unlimited,
    ValueList<int> Redundant
)
{
    /// <summary>A family shows a symptom if this share of its members do.</summary>
    private const double FamilyShare = 0.7;

    public static Symptoms Of(ModelStructure structure, LinearSystem system)
    {
        var (lower, upper) = BoundsWithLoneRows(system);
        var (isRedundant, isPinned) = (new bool[system.RowCount], new bool[system.ColumnCount]);
        var (isHeldUp, isHeldDown) = (new bool[system.ColumnCount], new bool[system.ColumnCount]);
        for (var i = 0; i < system.RowCount; i++)
        {
            var row = system.Matrix.Row(i);
            var (least, most) =
                row.Length == 1
                    ? Activity(row, system.Lower.AsSpan(), system.Upper.AsSpan())
                    : Activity(row, lower, upper);
            var (hasFloor, hasCeiling) = (least < system.RowLower[i], most > system.RowUpper[i]);
            var isForcing = (hasCeiling && least == system.RowUpper[i]) || (hasFloor && most == system.RowLower[i]);
            isRedundant[i] = !hasFloor && !hasCeiling;
            for (var k = 0; k < row.Length; k++)
            {
                var (j, value) = (row.Columns[k], row.Values[k]);
                isPinned[j] |= value != 0 && isForcing && system.Lower[j] < system.Upper[j];
                isHeldUp[j] |= (value > 0 && hasFloor) || (value < 0 && hasCeiling);
                isHeldDown[j] |= (value < 0 && hasFloor) || (value > 0 && hasCeiling);
            }
        }

        bool IsIdle(int j)
        {
            var cost = structure.Model.Costs.Count > 0 ? structure.Model.Costs[j] : 0;
            return !isPinned[j] && ((cost >= 0 && !isHeldUp[j]) || (cost <= 0 && !isHeldDown[j]));
        }

        return new(
            Showing(structure.Variables, system.ColumnCount, j => isPinned[j]),
            Showing(structure.Variables, system.ColumnCount, IsIdle),
            Showing(structure.Variables, system.ColumnCount, j => !isHeldDown[j] && double.IsInfinity(upper[j])),
            Showing(structure.Rows, system.RowCount, i => isRedundant[i])
        );
    }

    /// <summary>Gives the families that had no work before an edit, and have some now.</summary>
    public IEnumerable<int> WokenSince(Symptoms before) => before.Idle.Except(Idle).Except(Pinned);

    public IEnumerable<int> FreedSince(Symptoms before) => before.Pinned.Except(Pinned).Except(Idle);

    public IEnumerable<int> LimitedSince(Symptoms before) => before.Unlimited.Except(Unlimited);

    /// <summary>Tells what an edit has done to the symptoms of the model as it was.</summary>
    public ValueList<Clue> CluesSince(Symptoms before) =>
        Candidate.Seen(
            (Clue.FreesPinned, FreedSince(before).Any()),
            (Clue.PinsVariables, before.FreedSince(this).Any()),
            (Clue.WakesIdle, WokenSince(before).Any()),
            (Clue.IdlesVariables, Idle.Except(before.Idle).Any()),
            (Clue.GivesCeiling, LimitedSince(before).Any()),
            (Clue.TakesCeiling, before.LimitedSince(this).Any()),
            (Clue.WakesRedundant, before.Redundant.Except(Redundant).Any()),
            (Clue.MakesRedundant, Redundant.Except(before.Redundant).Any())
        );

    /// <summary>Many tools write a bound as a row of one variable.</summary>
    private static (double[] Lower, double[] Upper) BoundsWithLoneRows(LinearSystem system)
    {
        var (lower, upper) = (system.Lower.ToArray(), system.Upper.ToArray());
        for (var i = 0; i < system.RowCount; i++)
        {
            if (system.Matrix.Row(i) is { Columns: [var j], Values: [var value and not 0] })
            {
                var (one, other) = (system.RowLower[i] / value, system.RowUpper[i] / value);
                lower[j] = Math.Max(lower[j], Math.Min(one, other));
                upper[j] = Math.Min(upper[j], Math.Max(one, other));
            }
        }

        return (lower, upper);
    }

    private static (double Least, double Most) Activity(
        MatrixRow row,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    )
    {
        var (least, most) = (0.0, 0.0);
        for (var k = 0; k < row.Length; k++)
        {
            var (j, value) = (row.Columns[k], row.Values[k]);
            least += value == 0 ? 0 : Math.Min(value * lower[j], value * upper[j]);
            most += value == 0 ? 0 : Math.Max(value * lower[j], value * upper[j]);
        }

        return (least, most);
    }

    private static ValueList<int> Showing(Families families, int count, Func<int, bool> shows) =>
        [
            .. Enumerable
                .Range(0, count)
                .Where(shows)
                .CountBy(families.FamilyOf)
                .Where(tally => tally.Value >= FamilyShare * families.SizeOf(tally.Key))
                .Select(tally => tally.Key),
        ];
}
