using PureCorrect.Model;

namespace PureCorrect.Paper;

/// <summary>A solution of the dual problem (5).</summary>
/// <param name="U">The multiplier of each row.</param>
/// <param name="Value">The dual objective -2 b.u - |u|^2.</param>
public sealed record DualPoint(ValueList<double> U, double Value);
