namespace PureCorrect.Formats;

/// <summary>What a model file does not say for itself.</summary>
public sealed record ReadOptions
{
    /// <summary>Gets the format, or null to tell it from the content.</summary>
    public ModelFormat? Format { get; init; }

    /// <summary>Gets the name of the workbook's sheet that holds the model, or null if only one does.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// Gets the name of the MPS file's BOUNDS set that applies, "all" for each in turn, or null for the first.
    /// </summary>
    public string? BoundsSet { get; init; }

    /// <summary>Gets a value indicating whether a-b in an LP file is one name, and not a subtraction.</summary>
    public bool HyphenatedNames { get; init; }

    /// <summary>
    /// Gets a value indicating whether parts that are not linear are set aside, and not refused. Such a model can be
    /// diagnosed, but not written.
    /// </summary>
    public bool SetsAside { get; init; }

    /// <summary>Gets the token that ends the reading early, with an issue that says so.</summary>
    public CancellationToken Cancellation { get; init; }
}
