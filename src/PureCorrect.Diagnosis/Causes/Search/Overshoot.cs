using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Slips;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>
/// Models are built to be fairly tight. So if a mild factor on some numbers is enough, they were hardly wrong by a
/// large one, unless their siblings say so.
/// </summary>
internal static class Overshoot
{
    /// <summary>A factor overshoots if one that is this many times milder works too.</summary>
    private const double Excess = 20;

    public static List<TriedCandidate> Marked(List<TriedCandidate> survivors)
    {
        var working = survivors.Where(tried => tried.Holds).Select(tried => tried.Candidate).OfType<Scaling>().ToList();
        bool Overshoots(Candidate candidate) =>
            !candidate.Clues.Any(clue => clue is Clue.SizeUnlikeRest or Clue.SlipStandsOut)
            && FactorOf(candidate) is > 0 and var factor
            && working.Exists(other =>
                (factor < 1 ? other.Factor / factor : factor / other.Factor) >= Excess
                && (other.Factor < 1) == (factor < 1)
                && other.Slice.Series.Entries.Contains(candidate.Entries.First(entry => entry.Value != 0))
                && other.Entries.Count <= candidate.Entries.Count
            );
        return survivors.ConvertAll(tried => Overshoots(tried.Candidate) ? tried.With([Clue.Overshoots]) : tried);
    }

    private static double FactorOf(Candidate candidate) =>
        candidate switch
        {
            WrongScale scale => scale.Factor,
            OneNumber { Single.Hypothesis.Slip: { Kind: SlipKind.Scale, Change: var change } } => change.Value
                / change.Entry.Value,
            _ => 0,
        };
}
