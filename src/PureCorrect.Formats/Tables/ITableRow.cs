using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>The current row of a table. It is valid until the next row is read.</summary>
internal interface ITableRow
{
    int Line { get; }

    int Count { get; }

    /// <summary>
    /// Gets a value indicating whether a comma may well be the decimal mark, as it is where semicolons separate cells.
    /// </summary>
    bool SuggestsDecimalComma { get; }

    /// <summary>Gets a value indicating whether a decimal comma would cut a number in two cells.</summary>
    bool MaySplitNumbers => false;

    /// <summary>Gets a cell without the blanks around it, or nothing past the last.</summary>
    ReadOnlySpan<char> this[int index] { get; }

    /// <summary>Gives a cell that is stored as a number rather than as text.</summary>
    double? StoredNumber(int index);

    bool IsQuoted(int index) => false;

    CellFormula FormulaAt(int index) => CellFormula.None;

    /// <summary>Says why a cell has no value, if it holds an error or a formula that was never worked out.</summary>
    ReadException? FaultAt(int index) => null;
}
