using PureCorrect.Model;

namespace PureCorrect;

/// <summary>What <see cref="SolverResults.OrThrow"/> throws for an error.</summary>
public sealed class SolverException : Exception
{
    internal SolverException(SolverError error)
        : base(error.Message) => Error = error;

    /// <summary>Gets the error, with its details.</summary>
    public SolverError Error { get; }
}
