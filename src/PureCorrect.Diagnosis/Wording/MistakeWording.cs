using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Wording.Phrases;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>Says what each kind of mistake in a statement or a parameter is, and how it is undone.</summary>
internal sealed record MistakeWording(Names Names, ValueList<InfeasibleSubsystem> Conflicts)
{
    private LinearSystem System => Names.Structure.Model.System;

    public CauseSentences Of(Candidate candidate) =>
        candidate switch
        {
            WrongSense sense => OfSense(sense),
            WrongSign sign => OfSign(sign),
            WrongScale scale => OfScale(scale),
            Shortage odd => OfOddNumbers(odd),
            WrongConstant constant => OfConstant(constant),
            CrossedLimits crossed => OfCrossing(crossed),
            BigMTooSmall bigM => OfBigM(bigM),
            WrongDomain domain => OfDomain(domain),
            MissingTerm missing => OfMissingTerm(missing),
            ExtraRows extra => OfExtraRows(extra),
            _ => throw new ArgumentOutOfRangeException(nameof(candidate)),
        };

    private static string Values(IEnumerable<Entry> entries)
    {
        var values = entries.Select(entry => entry.Value).Where(value => value != 0).DefaultIfEmpty(0).ToList();
        return values.Min() == values.Max() ? Number(values[0]) : $"{Number(values.Min())} to {Number(values.Max())}";
    }

    /// <summary>Sets a slice beside the rest of its series, if it is unlike them.</summary>
    private static string Beside(Slice slice, bool isUnlike)
    {
        var count = slice.Rest.Count(entry => entry.Value != 0);
        var nonzero = count < slice.Rest.Count ? " that are not zero" : string.Empty;
        var others = $"the other {Number(count)} of the family{nonzero}";
        return isUnlike ? $"{Values(slice.Entries)}, while {others} are {Values(slice.Rest)}" : Values(slice.Entries);
    }

    private CauseSentences OfSense(WrongSense sense)
    {
        var (rows, meant) = (Subject.OfRows(Names, sense.Entries), Symbol(sense.Meant));
        return sense.Entries[0].Sense == Sense.Equal
            ? new(
                $"{rows} may have = where {meant} was meant.",
                $"Changing = to {meant}",
                $"Must {rows.They} hold exactly? If so, a term that takes up the difference may be missing."
            )
            : new(
                $"{rows} may point the wrong way.",
                $"Changing {Symbol(sense.Entries[0].Sense)} to {meant}",
                $"Is {Names.Equation(sense.Entries[0].Row)} the way round that you meant?"
            );
    }

    private CauseSentences OfSign(WrongSign sign)
    {
        var (numbers, first) = (Subject.OfNumbers(Names, sign.Entries), sign.Entries[0]);
        var values = Beside(sign.Slice, sign.Clues.Contains(Clue.SignUnlikeRest));
        return new(
            $"{numbers} may have the wrong sign: {numbers.They} {numbers.Are} {values}.",
            sign.IsComplement
                ? "Changing the sign of that term, and of its part of the right-hand side,"
                : "Changing the sign",
            first.Row >= 0
                ? $"Are the signs of {Names.Equation(first.Row)} as you meant?"
                : "Are their signs as you meant?"
        );
    }

    private CauseSentences OfScale(WrongScale scale)
    {
        var numbers = Subject.OfNumbers(Names, scale.Entries);
        var (size, verb) = scale.Factor > 1 ? ("small", "Multiplying") : ("large", "Dividing");
        var factor = Number(Math.Max(scale.Factor, 1 / scale.Factor));
        var values = Beside(scale.Slice, scale.Slice.StandsApart);
        return new(
            $"{numbers} may be {factor} times too {size}, at {values}.",
            $"{verb} {numbers.Them} by {factor}",
            $"{(numbers.IsOne ? "Is it" : "Are they")} right, and in the same unit as the rest of the model?"
        );
    }

    private CauseSentences OfOddNumbers(Shortage odd)
    {
        var numbers = Subject.OfNumbers(Names, odd.Slice.Entries);
        var size = odd.IsDemand ? "large" : "small";
        return new(
            $"{numbers} {numbers.Are} unusually {size}: {Beside(odd.Slice, isUnlike: true)}.",
            new ShortageWording(Names, Conflicts).Remedy(odd),
            $"{(numbers.IsOne ? "Is that number" : "Are those numbers")} right?"
        );
    }

    private CauseSentences OfConstant(WrongConstant constant)
    {
        var (numbers, first) = (Subject.OfNumbers(Names, constant.Entries), constant.Entries[0]);
        var isUniform = constant.Entries.All(side => side.Value == first.Value);
        return new(
            $"{numbers} may be off by one.",
            isUniform
                ? $"Changing {numbers.Them} from {Number(first.Value)} to {Number(first.Value + constant.Step)}"
                : $"{(constant.Step > 0 ? "Adding 1 to" : "Taking 1 from")} each",
            $"Is the constant in {Names.Equation(first.Row)} as you meant?"
        );
    }

    private CauseSentences OfCrossing(CrossedLimits crossed)
    {
        var numbers = Subject.OfNumbers(Names, crossed.Entries);
        var (one, other) = Conflicts
            .Where(conflict => conflict.IsCrossing(System))
            .Select(conflict => CrossedLimits.LimitsOf(System, conflict))
            .First(pair => pair.One == crossed.Entries[0] || pair.Other == crossed.Entries[0]);
        string Spelt(Entry limit) =>
            limit.Row >= 0
                ? Names.Spelt(limit.Row)
                : $"the bound {Names.Variable(limit.Column)} {Symbol(limit.Sense)} {Number(limit.Value)}";
        var (own, opposite) = one == crossed.Entries[0] ? (one, other) : (other, one);
        return new(
            numbers.IsOne
                ? $"Two limits cross: {Spelt(own)} and {Spelt(opposite)}."
                : $"{numbers} cross other limits on the same variables, as {Spelt(own)} crosses {Spelt(opposite)}.",
            numbers.IsOne
                ? $"Moving the first to {Number(crossed.Moves[0].Value)}"
                : "Moving each to the limit that it crosses",
            "Which of the two limits is right?"
        );
    }

    private CauseSentences OfBigM(BigMTooSmall bigM)
    {
        var sizes = Values(bigM.Entries.Select(entry => entry with { Value = Math.Abs(entry.Value) }));
        var variables = Subject.OfVariables(Names, bigM.Entries);
        return new(
            $"The big M of {sizes} on {variables} in {Subject.OfRows(Names, bigM.Entries)} may be too small.",
            $"Making it {Number(bigM.Factor)} times larger",
            $"Is {sizes} only there to turn a row off, or is it a real limit?"
        );
    }

    private CauseSentences OfDomain(WrongDomain domain)
    {
        var variables = Subject.OfVariables(Names, domain.Entries);
        var (now, allowed) = domain.Entries[0] switch
        {
            { Kind: EntryKind.Wholeness } => ("must be whole", "take fractions"),
            { Sense: Sense.AtLeast } => ("cannot be negative", "be negative"),
            { Value: 0 } => ("cannot be above 0", "be positive"),
            _ => ("must be 0 or 1", "be larger than 1"),
        };
        return new(
            $"{variables} {now}, which may be the wrong domain.",
            $"Letting {variables.Them} {allowed}",
            $"Can {variables} {allowed} in the real problem?"
        );
    }

    private CauseSentences OfMissingTerm(MissingTerm missing)
    {
        var rows = Subject.OfRows(Names, missing.Entries);
        var sign = missing.Opened == Sense.AtLeast ? "adds to" : "takes from";
        var blamed = Conflicts[0]
            .Rows.FirstOrDefault(row => missing.Entries.Any(side => side.Row == row), missing.Entries[0].Row);
        return new(
            $"{rows} may lack a term that {sign} the left-hand side.",
            rows.IsOne ? "Giving it a slack of that sign" : "Giving each a slack of that sign",
            $"Is a source, an outlet or a switch missing from {Names.Equation(blamed)}?"
        );
    }

    private CauseSentences OfExtraRows(ExtraRows extra)
    {
        var rows = Subject.OfRows(Names, extra.Entries);
        var held = extra.Entries.SelectMany(side => System.Matrix.Nonzeros(side.Row)).Select(term => term.Column);
        var mark = extra.Excess switch
        {
            Excess.First => $"{rows.Are} at the first value of an index",
            Excess.Last => $"{rows.Are} at the last value of an index",
            Excess.Diagonal => $"{rows.Do("repeat")} one index",
            Excess.Shorter => $"{rows.Do("lack")} a term that most of the family have",
            _ => $"{rows.Do("hold")} {Names.Variables(held)} at zero",
        };
        return new(
            $"{rows} may not be meant to exist: {rows.They} {mark}.",
            $"Dropping {rows.Them}",
            $"Is {Names.Equation(extra.Entries[0].Row)} meant to hold?"
        );
    }
}
