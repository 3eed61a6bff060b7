using PureCorrect.Model;

namespace PureCorrect.Cli.Commands;

/// <summary>What repair was asked to do. Without a cost of sides, it minimises the sum of squares.</summary>
internal sealed record RepairRequest(
    Problem Problem,
    SideCost? Cost,
    ValueList<int> Priorities,
    bool KeepsIntegers,
    bool Optimizes
)
{
    /// <summary>Gets a value indicating whether the repaired model goes to a file.</summary>
    public bool IsWritten { get; init; }
}
