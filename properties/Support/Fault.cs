namespace PureCorrect.Properties.Support;

/// <summary>The ways in which <see cref="FaultyEngine"/> goes wrong.</summary>
public enum Fault
{
    /// <summary>It uses up all the work that it is given.</summary>
    Stalls,

    /// <summary>It runs until the clock stops it.</summary>
    Hangs,

    /// <summary>It gives up.</summary>
    Fails,

    /// <summary>It calls the program infeasible, with a ray that it makes up.</summary>
    DeniesSolutions,

    /// <summary>It calls a made-up point optimal.</summary>
    InventsSolutions,

    /// <summary>It gives vectors that are too short, or are not numbers.</summary>
    Babbles,
}
