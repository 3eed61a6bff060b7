namespace PureCorrect.Formats;

/// <summary>A file format for models.</summary>
public enum ModelFormat
{
    /// <summary>MPS, fixed or free.</summary>
    Mps,

    /// <summary>The CPLEX LP format.</summary>
    Lp,

    /// <summary>A text table. It is read with any common separator and written with commas.</summary>
    Csv,

    /// <summary>A text table, written with tabs.</summary>
    Tsv,

    /// <summary>PureCorrect's versioned JSON model.</summary>
    Json,

    /// <summary>A table in an Excel workbook. It is read but not written.</summary>
    Xlsx,
}
