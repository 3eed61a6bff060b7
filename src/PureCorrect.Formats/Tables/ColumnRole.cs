namespace PureCorrect.Formats.Tables;

internal enum ColumnRole
{
    Blank,
    Variable,
    Name,
    Sense,
    Rhs,

    /// <summary>Text after the right-hand side.</summary>
    Remarks,

    /// <summary>A data frame's index beside the names, or a slack after the right-hand side.</summary>
    Ignored,
}
