namespace PureCorrect.Diagnosis.Engine;

/// <summary>An LP and MIP solver. It proposes; nothing that it says counts as proved.</summary>
internal interface IEngine
{
    /// <summary>Gets the violation of a row that the engine may take for none.</summary>
    double Tolerance { get; }

    /// <summary>Minimises a program, within some work units and until it is told to stop.</summary>
    Answer Solve(LinearProgram program, double workLimit, CancellationToken stop);
}
