namespace PureCorrect.Diagnosis;

/// <summary>How far a diagnosis has come.</summary>
/// <param name="Stage">The stage that is starting.</param>
/// <param name="Status">The verdict, if it is already proved. Until then it is undecided.</param>
public sealed record DiagnosisProgress(DiagnosisStage Stage, Feasibility Status);
