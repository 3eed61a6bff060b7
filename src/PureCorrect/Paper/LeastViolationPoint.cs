using PureCorrect.Model;

namespace PureCorrect.Paper;

/// <summary>A solution of (4) or (7).</summary>
/// <param name="X">The point.</param>
/// <param name="Residual">The signed violation of each row: (Ax - b)+ for Ax &lt;= b.</param>
/// <param name="Value">The squared length of the residual.</param>
public sealed record LeastViolationPoint(ValueList<double> X, ValueList<double> Residual, double Value);
