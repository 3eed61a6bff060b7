namespace PureCorrect.Formats.Tables;

/// <summary>What a cell's formula does, as far as a table cares.</summary>
internal enum CellFormula
{
    None,
    Other,

    /// <summary>It adds up cells of its own row, as the left-hand side in a sheet for a solver does.</summary>
    RowSum,
}
