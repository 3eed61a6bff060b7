namespace PureCorrect.Model;

/// <summary>How a repair that moves only sides and bounds is measured.</summary>
public enum SideCost
{
    /// <summary>The sum of the sizes of the moves.</summary>
    Absolute,

    /// <summary>The number of rows and bounds that move.</summary>
    Count,
}
