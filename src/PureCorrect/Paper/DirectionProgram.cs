using PureCorrect.Model;

namespace PureCorrect.Paper;

/// <summary>A solution of the linear program (8).</summary>
/// <param name="Direction">A direction of (6), or zero.</param>
/// <param name="Value">The slope of f along it: -t if f falls along some direction of (6), and otherwise 0.</param>
public sealed record DirectionProgram(ValueList<double> Direction, double Value);
