namespace PureCorrect.Diagnosis.Engine;

/// <summary>The work that a run has spent, and what LPs of each shape have cost it.</summary>
internal sealed class WorkMeter
{
    private readonly Dictionary<(int RowCount, int ColumnCount), double> dearest = [];

    public double Spent { get; private set; }

    public void Add(double work) => Spent += work;

    public void NoteSolved(int rowCount, int columnCount, double work) =>
        dearest[(rowCount, columnCount)] = Math.Max(work, DearestSolve(rowCount, columnCount) ?? 0);

    /// <summary>Gives the most work that an LP of this shape has taken, or null if none has been decided.</summary>
    public double? DearestSolve(int rowCount, int columnCount) =>
        dearest.TryGetValue((rowCount, columnCount), out var work) ? work : null;
}
