namespace PureCorrect.Diagnosis.Engine;

/// <summary>An LP and MIP solver. It proposes; nothing that it says counts as proved.</summary>
internal interface IEngine : IDisposable
{
    /// <summary>
    /// Minimises a program. If its matrix is the one of the last call, the solve starts from the last basis.
    /// </summary>
    Answer Solve(LinearProgram program, Budget budget);
}
