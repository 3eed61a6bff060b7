using System.Diagnostics;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>The time that some work may take, and the caller's wish to stop it.</summary>
internal sealed record Budget(double Deadline, CancellationToken Cancellation)
{
    public double SecondsLeft => Cancellation.IsCancellationRequested ? 0 : Math.Max(0, Deadline - Now);

    public bool IsSpent => SecondsLeft <= 0;

    public static double Now => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    public static Budget Of(double seconds, CancellationToken cancellation = default) =>
        new(Now + seconds, cancellation);

    public Budget AtMost(double seconds) => this with { Deadline = Math.Min(Deadline, Now + seconds) };

    public Budget Share(double share) => AtMost(share * SecondsLeft);

    /// <summary>
    /// Gives time for work without which what has been found would be lost, even after a wish to stop.
    /// </summary>
    public Budget AtLeast(double seconds) => SecondsLeft >= seconds ? Of(SecondsLeft) : Of(seconds);
}
