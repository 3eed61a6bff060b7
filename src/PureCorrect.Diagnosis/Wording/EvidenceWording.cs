using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Causes.Search;
using PureCorrect.Diagnosis.Structure;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>Gives the strongest clue for a cause that a modeller can check by looking at the model.</summary>
internal sealed record EvidenceWording(Names Names, Symptoms Before)
{
    private ModelStructure Structure => Names.Structure;

    public string? Of(TriedCandidate tried) =>
        tried
            .Candidate.Clues.Where(clue => Odds.Of(clue) > 1)
            .OrderByDescending(Odds.Of)
            .Select(clue => Sentence(clue, tried))
            .FirstOrDefault(sentence => sentence is not null);

    private string Variables(IEnumerable<int> families) =>
        Names.Variables(Structure.Variables.Members(families.First()));

    private string? Sentence(Clue clue, TriedCandidate tried) =>
        (clue, tried.Candidate, tried.Symptoms) switch
        {
            (Clue.NameAgrees, var sense, _) => $"The name {Structure.Rows.StemOf(sense.Entries[0].Row)} suggests so.",
            (Clue.Overdetermined, _, _) => "They are more equations than they have variables.",
            (Clue.SwitchedEquation, _, _) => "A big M can turn off only an inequality.",
            (Clue.EquationSharesVariable, _, _) => "One variable has to match several of them at once.",
            (Clue.BecomesOne, _, _) => "That would make it exactly 1.",
            (Clue.BecomesChoice, _, _) => "Each row would then choose exactly one.",
            (Clue.SizeUnlikeModel, _, _) => "That is far from the size of the model's other numbers.",
            (Clue.WholeMeetsFractions, _, _) => "Equations of the conflict set them against fractional data.",
            (Clue.IsResultOfMixedSigns, _, _) => "Equations work them out, and some of those have a negative result.",
            (Clue.OthersAreFree, _, _) => "Most other variables are free.",
            (Clue.BalanceHasOneSide, _, _) => "As it stands, all that can flow in a balance goes one way.",
            (Clue.PinsWholeFamily, _, _) => "That leaves most or all of that family with nothing to decide.",
            (Clue.HasSpareVariables, MissingTerm { Spare: { } spare }, _) =>
                $"No row gives {Variables([spare])} any work, so it may belong there.",
            (Clue.FreesPinned, _, { } after) =>
                $"As it stands, rows hold {Variables(after.FreedSince(Before))} at a bound.",
            (Clue.WakesIdle, _, { } after) =>
                $"As it stands, no row gives {Variables(after.WokenSince(Before))} any work.",
            (Clue.GivesCeiling, _, { } after) =>
                $"As it stands, nothing limits {Variables(after.LimitedSince(Before))} from above.",
            _ => null,
        };
}
