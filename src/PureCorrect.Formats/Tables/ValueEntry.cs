namespace PureCorrect.Formats.Tables;

/// <summary>One number of a file of values, with its name if it has one.</summary>
internal sealed record ValueEntry(int Line, string? Name, double Value);
