using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Causes;

/// <summary>A list of changes that are made together. A mistyped number is undone by an edit of length one.</summary>
internal sealed record Edit(ValueList<Change> Changes)
{
    /// <summary>Gets the rows and bounds that the edit touches.</summary>
    public IEnumerable<Constraint> Constraints => Changes.SelectMany(change => change.Entry.Constraints).Distinct();

    public static Edit Of(Entry entry, Sense sense, double value) => new([new(entry, sense, value)]);

    /// <summary>Gives a row's sides after the edit.</summary>
    public (double Lower, double Upper) SidesOf(LinearSystem system, int row) =>
        Limits(Changes.Where(change => change.Entry.Row == row), (system.RowLower[row], system.RowUpper[row]));

    /// <summary>Gives a variable's bounds after the edit.</summary>
    public (double Lower, double Upper) BoundsOf(LinearSystem system, int column) =>
        Limits(
            Changes.Where(change => change.Entry.Row < 0 && change.Entry.Column == column),
            (system.Lower[column], system.Upper[column])
        );

    /// <summary>Gives a part of the model after those changes that fall within it.</summary>
    public MixedSystem AppliedTo(Subsystem subsystem)
    {
        var system = subsystem.Part.System;
        var (rowLower, rowUpper, lower, upper) = (
            system.RowLower.ToArray(),
            system.RowUpper.ToArray(),
            system.Lower.ToArray(),
            system.Upper.ToArray()
        );
        var coefficients = new Dictionary<(int Row, int Column), double>();
        foreach (var change in Changes)
        {
            var (i, j) = (subsystem.PlaceOfRow(change.Entry.Row), subsystem.PlaceOfColumn(change.Entry.Column));
            var isInPlay = i >= 0 && (double.IsFinite(rowLower[i]) || double.IsFinite(rowUpper[i]));
            if (change.Entry.Kind == SuspectKind.Bound && j >= 0)
            {
                (lower[j], upper[j]) = change.Applied(lower[j], upper[j]);
            }
            else if (change.Entry.Kind == SuspectKind.Coefficient && isInPlay)
            {
                coefficients[(i, j)] = change.Value;
            }
            else if (isInPlay)
            {
                (rowLower[i], rowUpper[i]) = change.Applied(rowLower[i], rowUpper[i]);
            }
        }

        var rows = coefficients.Keys.Select(place => place.Row).ToHashSet();
        var matrix =
            rows.Count == 0
                ? system.Matrix
                : system.Matrix.Map(
                    (i, j, value) => rows.Contains(i) ? coefficients.GetValueOrDefault((i, j), value) : value
                );
        return subsystem.Part with
        {
            System = new(
                matrix,
                ValueList.Own(rowLower),
                ValueList.Own(rowUpper),
                ValueList.Own(lower),
                ValueList.Own(upper)
            ),
        };
    }

    /// <summary>Tells whether the bounds alone imply every row that the edit changes.</summary>
    public bool LeavesRowsRedundant(LinearSystem system) =>
        Constraints.All(constraint => constraint.IsRow && IsRedundant(system, constraint.Index));

    private static (double Lower, double Upper) Limits(
        IEnumerable<Change> changes,
        (double Lower, double Upper) start
    ) => changes.Aggregate(start, (limits, change) => change.Applied(limits.Lower, limits.Upper));

    private bool IsRedundant(LinearSystem system, int index)
    {
        var (lower, upper) = SidesOf(system, index);
        var row = system.Matrix.Row(index);
        var (least, most) = (0.0, 0.0);
        for (var k = 0; k < row.Length; k++)
        {
            var (j, value) = (row.Columns[k], row.Values[k]);
            foreach (var change in Changes.AsSpan())
            {
                value = change.Entry.Row == index && change.Entry.Column == j ? change.Value : value;
            }

            least += value == 0 ? 0 : Math.Min(value * system.Lower[j], value * system.Upper[j]);
            most += value == 0 ? 0 : Math.Max(value * system.Lower[j], value * system.Upper[j]);
        }

        return least >= lower && most <= upper;
    }
}
