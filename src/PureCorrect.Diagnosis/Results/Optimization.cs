namespace PureCorrect.Diagnosis;

/// <summary>What came of the search for the best value of a model's own objective among the smallest repairs.</summary>
public enum Optimization
{
    /// <summary>None was asked for.</summary>
    NotAsked,

    /// <summary>The engine finds no better value.</summary>
    Reached,

    /// <summary>The objective has no limit in the repaired model, so x is merely a solution of it.</summary>
    Unbounded,

    /// <summary>The search ended early, so a better value may exist.</summary>
    Unfinished,
}
