using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Wording.Phrases;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>Tells a shortage as demands against supplies, with the factor on either that closes the gap.</summary>
internal sealed record ShortageWording(Names Names, ValueList<InfeasibleSubsystem> Conflicts)
{
    /// <summary>Multipliers within this share of each other are equal.</summary>
    private const double EqualShare = 1e-9;

    public CauseSentences Of(Shortage shortage, bool isSecondSide) =>
        isSecondSide
            ? new(
                $"The shortage can also be closed from its other side, at {Holders(shortage.Entries)}.",
                Remedy(shortage),
                shortage.IsDemand ? "Is so much really needed?" : "Is there really no more to be had?"
            )
            : new(
                $"There may just not be enough: {Totals() ?? Gap(shortage)}.",
                Remedy(shortage),
                "Are these numbers right? Then the model is sound, and the plan cannot be met."
            );

    public string Remedy(Shortage shortage)
    {
        var numbers = Subject.OfNumbers(Names.Brief, shortage.Entries);
        var orMore = shortage.IsOnlyNecessary ? " or further" : string.Empty;
        if (shortage.Entries.All(entry => entry.Value == shortage.Entries[0].Value))
        {
            var (before, after) = Apart(shortage.Entries[0].Value, shortage.Factor * shortage.Entries[0].Value);
            return $"Changing {numbers} from {before} to {after}{orMore}";
        }

        var verb = shortage.IsDemand ? "Cutting" : "Raising";
        return $"{verb} {numbers} by {Percent(Math.Abs(shortage.Factor - 1))}{orMore}";
    }

    private Subject Holders(IEnumerable<Entry> limits)
    {
        var isRow = limits.Distinct().ToLookup(limit => limit.Row >= 0);
        var bounds = isRow[false]
            .GroupBy(bound => bound.Sense)
            .Select(alike => Subject.OfNumbers(Names, [.. alike]).Text);
        return new(
            List([.. Names.RowPhrases(isRow[true].Select(side => side.Row)), .. bounds]),
            isRow.Sum(alike => alike.Count()) == 1
        );
    }

    private List<List<Limit>> Pressing() =>
        [
            .. Conflicts.Select(conflict =>
                Limit.AllOf(Names.Structure.Model.System, conflict).Where(limit => limit.Pressure != 0).ToList()
            ),
        ];

    /// <summary>Gives null unless the limits of the conflicts simply add up.</summary>
    private string? Totals()
    {
        static bool AddsUp(List<Limit> limits) =>
            limits.Count > 0
            && limits.TrueForAll(limit =>
                Math.Abs(Math.Abs(limit.Multiplier / limits[0].Multiplier) - 1) <= EqualShare
            );

        var pressing = Pressing();
        var all = pressing.SelectMany(limits => limits).ToList();
        var isDemand = all.ToLookup(limit => limit.Pressure > 0, limit => limit.Entry);
        if (
            !pressing.TrueForAll(AddsUp)
            || isDemand.Count < 2
            || all.DistinctBy(limit => limit.Entry).Count() < all.Count
        )
        {
            return null;
        }

        var (needed, given) = (
            isDemand[true].Sum(entry => Math.Abs(entry.Value)),
            isDemand[false].Sum(entry => Math.Abs(entry.Value))
        );
        var (demands, (need, supply)) = (Holders(isDemand[true]), Apart(needed, given));
        return $"{demands} {demands.Do("total")} {need} and {Holders(isDemand[false])} only {supply}: "
            + $"{Number(needed - given)} short";
    }

    private string Gap(Shortage shortage)
    {
        var opposing = Pressing()
            .SelectMany(limits => limits)
            .Where(limit => (limit.Pressure > 0) != shortage.IsDemand)
            .Select(limit => limit.Entry)
            .ToList();
        var (own, others) = (
            Holders(shortage.Entries),
            opposing.Count > 0 ? Holders(opposing) : new("the other rows", IsOne: false)
        );
        var (demands, supplies) = shortage.IsDemand ? (own, others) : (others, own);
        var numbers = Conflicts.Any(conflict => conflict.NeedsWholeNumbers) ? " in whole numbers" : string.Empty;
        return $"{demands} {demands.Do("ask")} for more than {supplies} {supplies.Do("allow")}{numbers}";
    }
}
