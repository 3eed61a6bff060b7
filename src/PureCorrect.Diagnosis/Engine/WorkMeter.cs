namespace PureCorrect.Diagnosis.Engine;

/// <summary>The work units that one run has spent.</summary>
internal sealed class WorkMeter
{
    private readonly HashSet<(int RowCount, int ColumnCount)> solved = [];

    public double Spent { get; private set; }

    public void Add(double work) => Spent += work;

    /// <summary>Notes that the engine has decided an LP of this shape, and so holds a basis for the next.</summary>
    public void NoteSolved(int rowCount, int columnCount) => solved.Add((rowCount, columnCount));

    public bool HasSolved(int rowCount, int columnCount) => solved.Contains((rowCount, columnCount));
}
