namespace PureCorrect.Cli.Report;

/// <summary>One named value of a bar chart.</summary>
internal sealed record Bar(string Name, double Value, bool IsMarked = false);
