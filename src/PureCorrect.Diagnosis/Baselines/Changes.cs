using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Baselines;

/// <summary>
/// What has changed since the baseline, and the sets of those changes that are to blame, smallest first.
/// </summary>
internal sealed record Changes(Comparison Comparison, ValueList<Undoing> Undoings);
