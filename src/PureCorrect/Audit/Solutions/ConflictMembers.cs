using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "Another tool's conflict" in the specification: which of the model's rows and bounds a file names. Tools round the
/// numbers that they write, so the members take the model's own.
/// </summary>
/// <param name="System">The model with only those sides and bounds.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Bounds">The bounds.</param>
internal sealed record ConflictMembers(LinearSystem System, ValueList<int> Rows, ValueList<VariableBound> Bounds)
{
    /// <summary>A written number is the model's if it is within this share of it.</summary>
    private const double WrittenShare = 1e-9;

    /// <summary>Gives the members, or else the first that is not the model's.</summary>
    public static (ConflictMembers? Members, string? Flaw) Of(LinearModel model, LinearModel conflict)
    {
        var (rows, columns) = (
            Places(conflict.RowNames, model.RowNames),
            Places(conflict.VariableNames, model.VariableNames)
        );
        var (own, given) = (model.System, conflict.System);
        string? RowFlaw(int row, int at)
        {
            var terms = given.Matrix.Nonzeros(at).ToList();
            var isSame =
                row >= 0
                && terms.Count == own.Matrix.Nonzeros(row).Count()
                && terms.TrueForAll(term => IsWritten(term.Value, own.Matrix[row, columns[term.Column]]))
                && AreOwn((given.RowLower[at], given.RowUpper[at]), (own.RowLower[row], own.RowUpper[row]));
            return isSame
                ? null
                : $"its row {conflict.RowNames[at]} {(row < 0 ? "is not in" : "differs from")} the model";
        }

        string? VariableFlaw(int column, int at) =>
            column switch
            {
                < 0 => $"its variable {conflict.VariableNames[at]} is not in the model",
                _ when !AreOwn((given.Lower[at], given.Upper[at]), (own.Lower[column], own.Upper[column])) =>
                    $"it gives {conflict.VariableNames[at]} a bound that the model does not",
                _ => null,
            };

        var fractional = conflict.IntegerColumns.Where(at => !model.IntegerColumns.Contains(columns[at]));
        var flaw = columns
            .Select(VariableFlaw)
            .Concat(fractional.Select(at => $"it takes {conflict.VariableNames[at]} as whole, and the model does not"))
            .Concat(rows.Select(RowFlaw))
            .FirstOrDefault(found => found is not null);
        return flaw is null ? (Keeping(own, given, rows, columns), null) : (null, flaw);
    }

    private static ConflictMembers Keeping(LinearSystem own, LinearSystem given, List<int> rows, List<int> columns)
    {
        static ValueList<double> Kept(
            ValueList<double> limits,
            List<int> places,
            ValueList<double> written,
            double absent
        )
        {
            var kept = places.Where((_, at) => double.IsFinite(written[at])).ToHashSet();
            return [.. limits.Select((limit, index) => kept.Contains(index) ? limit : absent)];
        }

        var system = new LinearSystem(
            own.Matrix,
            Kept(own.RowLower, rows, given.RowLower, double.NegativeInfinity),
            Kept(own.RowUpper, rows, given.RowUpper, double.PositiveInfinity),
            Kept(own.Lower, columns, given.Lower, double.NegativeInfinity),
            Kept(own.Upper, columns, given.Upper, double.PositiveInfinity)
        );
        return new(
            system,
            [.. rows],
            [
                .. system
                    .Numbering.Bounds()
                    .Select(bound => bound.AsBound())
                    .Where(bound => double.IsFinite((bound.IsUpper ? system.Upper : system.Lower)[bound.Column])),
            ]
        );
    }

    private static List<int> Places(ValueList<string> names, ValueList<string> among)
    {
        var places = among.Index().DistinctBy(name => name.Item).ToDictionary(name => name.Item, name => name.Index);
        return [.. names.Select(name => places.GetValueOrDefault(name, -1))];
    }

    private static bool IsWritten(double written, double own) =>
        double.IsFinite(own) && Math.Abs(written - own) <= WrittenShare * Math.Abs(own);

    /// <summary>A tool may leave out a side or a bound that its conflict does not need.</summary>
    private static bool AreOwn((double Lower, double Upper) written, (double Lower, double Upper) own) =>
        (double.IsInfinity(written.Lower) || IsWritten(written.Lower, own.Lower))
        && (double.IsInfinity(written.Upper) || IsWritten(written.Upper, own.Upper));
}
