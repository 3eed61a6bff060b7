namespace PureCorrect.Diagnosis.Wording;

/// <summary>The words for one cause.</summary>
/// <param name="Why">The mistake, and the evidence for it.</param>
/// <param name="Remedy">The edit, as the subject of a sentence.</param>
/// <param name="Question">What the modeller can ask to confirm it.</param>
internal sealed record CauseSentences(string Why, string Remedy, string Question);
