using PureCorrect.Diagnosis;

namespace PureCorrect.Cli.Commands;

/// <summary>
/// Remembers the stage of a diagnosis for the thread that shows it. A stage of a large model leaves large arrays
/// behind, which the runtime would keep for long, so they are freed before the next.
/// </summary>
internal sealed class StageWatch : IProgress<DiagnosisProgress>
{
    private const long LargeHeapBytes = 300_000_000;

    private volatile DiagnosisProgress? last;

    public DiagnosisProgress? Value => last;

    public void Report(DiagnosisProgress value)
    {
        last = value;
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeapBytes)
        {
            GC.Collect();
        }
    }
}
