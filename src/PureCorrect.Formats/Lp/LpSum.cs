namespace PureCorrect.Formats.Lp;

/// <summary>The terms and the constant on one side of a comparison.</summary>
internal sealed record LpSum(List<(int Column, double Value)> Terms, double Constant);
