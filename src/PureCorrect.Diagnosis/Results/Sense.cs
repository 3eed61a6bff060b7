namespace PureCorrect.Diagnosis;

/// <summary>How a row or a variable relates to one of its limits.</summary>
public enum Sense
{
    /// <summary>The limit is an upper one.</summary>
    AtMost,

    /// <summary>The limit is a lower one.</summary>
    AtLeast,

    /// <summary>The limit is both.</summary>
    Equal,
}
