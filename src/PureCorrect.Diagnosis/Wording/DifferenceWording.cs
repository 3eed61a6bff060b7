using PureCorrect.Diagnosis.Baselines;
using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Wording.Phrases;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>Tells the differences from a baseline that must be undone, by family, before and after.</summary>
internal sealed record DifferenceWording(Names Names, Comparison Comparison, int ConflictCount)
{
    private const int FamilyLimit = 6;
    private const int MemberLimit = 4;
    private const int ChangeLimit = 3;

    /// <summary>Ratios that agree to this many digits are one factor.</summary>
    private const int FactorDigits = 6;

    private ModelStructure Structure => Names.Structure;

    private LinearModel Frame => Comparison.Frame;

    public Cause Of(Undoing undoing, bool isOnly)
    {
        var families = undoing
            .Differences.GroupBy(difference => Structure.FamilyOf(difference.Row, difference.Owner))
            .ToList();
        var told = families.Take(FamilyLimit).Select(family => Family([.. family])).ToList();
        var hidden = families.Skip(FamilyLimit).Sum(family => family.Count());
        told.AddRange(hidden > 0 ? [$"{Number(hidden)} more have changed"] : []);
        var edit = new ModelEdit(
            Frame,
            Comparison.RowCount,
            Comparison.ColumnCount,
            Comparison.Undoing(undoing.Differences)
        );
        var entries = undoing
            .Differences.SelectMany(difference => difference.Changes)
            .Select(change => change.Entry)
            .ToList();
        var cause = new Cause(CauseKind.Changed, edit)
        {
            Why = $"Since the baseline, {List(told)}." + string.Concat(Remarks(undoing).Select(remark => $" {remark}")),
            Remedy = "Undoing that",
            Question = "Was that change meant?",
            Differences = [.. families.Take(FamilyLimit).SelectMany(family => Lines([.. family]))],
            FixesAll = true,
            ClearedConflicts = [.. Enumerable.Range(0, ConflictCount)],
            StandsOut = isOnly,
            Numbers = Numbers(entries),
        };
        return CauseWording.Blaming(cause, Names, entries);
    }

    private IEnumerable<string> Remarks(Undoing undoing)
    {
        int FamilyOf(Difference difference) => Structure.FamilyOf(difference.Row, difference.Owner);
        var families = undoing.Differences.Select(FamilyOf).ToHashSet();
        var others = Comparison.Differences.Count - undoing.Differences.Count;
        var siblings =
            Comparison.Differences.Count(difference => families.Contains(FamilyOf(difference)))
            - undoing.Differences.Count;
        if (others > 0)
        {
            var alike = siblings > 0 ? $", {Number(siblings)} of them in the same family" : string.Empty;
            yield return $"{Count(others, "other change")} can stay{alike}.";
        }

        if (!undoing.IsMinimal)
        {
            yield return "Undoing less may be enough.";
        }

        if (Structure.Variables.HasNumbered && Comparison.ColumnCount != Comparison.Baseline.Model.System.ColumnCount)
        {
            yield return "The variables are only numbered and their count has changed, so names may have shifted.";
        }
    }

    private ValueList<Sibling> Numbers(List<Entry> entries)
    {
        var owners = entries.Select(entry => entry.Owner).ToHashSet();
        var series =
            entries.TrueForAll(entry => entry.Kind == entries[0].Kind)
            && entries[0].Kind is EntryKind.Side or EntryKind.Bound
                ? Series.Of(Structure, entries[0]).Entries
                : [];
        return CauseWording.Numbers(Names, series, series.Where(entry => owners.Contains(entry.Owner)));
    }

    private string Family(List<Difference> family)
    {
        var owners = family.Select(difference => difference.Owner);
        var subject = new Subject(family[0].Row >= 0 ? Names.Rows(owners) : Names.Variables(owners), family.Count == 1);
        var changes = family.SelectMany(difference => difference.Changes).ToList();
        var factors = changes
            .Select(change => Digits.Rounded(change.Entry.Value / change.Value, FactorDigits))
            .Distinct()
            .ToList();
        var have = subject.IsOne ? "has" : "have";
        return changes switch
        {
            _ when family.TrueForAll(difference => difference.IsNew) => $"{subject} {subject.Are} new",
            _ when changes.TrueForAll(change => change.Entry.Kind == EntryKind.Wholeness) =>
                $"{subject} {have} become whole",
            _ when factors is [var factor] && double.IsNormal(factor) && family.Count > 1 =>
                $"{subject} {have} changed by a factor of {Number(factor)}",
            _ when family[0].Row < 0 => $"the bounds of {subject} have changed",
            _ => $"{subject} {have} changed",
        };
    }

    private IEnumerable<string> Lines(List<Difference> family) =>
        [
            .. family.Take(MemberLimit).Select(Line),
            .. family.Count > MemberLimit
                ? [$"and {Number(family.Count - MemberLimit)} more of that family"]
                : Array.Empty<string>(),
        ];

    private string Line(Difference difference)
    {
        var (system, owner, isRow) = (Frame.System, difference.Owner, difference.Row >= 0);
        var name = isRow ? Frame.RowNames[owner] : Frame.VariableNames[owner];
        if (difference.IsNew)
        {
            return $"{name}: new, {Names.Equation(owner)}";
        }

        var now = isRow ? (system.RowLower[owner], system.RowUpper[owner]) : (system.Lower[owner], system.Upper[owner]);
        var before = difference.Changes.Aggregate(now, (limits, change) => change.Applied(limits.Item1, limits.Item2));
        var terms = difference.Changes.Where(change => change.Entry.Kind == EntryKind.Coefficient).ToList();
        string[] parts =
        [
            .. before == now ? [] : new[] { $"was {Limits(before)}, is now {Limits(now)}" },
            .. difference
                .Changes.Where(change => change.Entry.Kind == EntryKind.Wholeness)
                .Select(_ => "was continuous, is now whole"),
            .. terms.Take(ChangeLimit).Select(Term),
            .. terms.Count > ChangeLimit
                ? [$"{Count(terms.Count - ChangeLimit, "more term")} changed"]
                : Array.Empty<string>(),
        ];
        return $"{name}: {string.Join("; ", parts)}";
    }

    private static string Limits((double Lower, double Upper) limits) =>
        limits switch
        {
            (double.NegativeInfinity, double.PositiveInfinity) => "free",
            (double.NegativeInfinity, _) or (_, double.PositiveInfinity) => Relation(
                    string.Empty,
                    limits.Lower,
                    limits.Upper
                )
                .Trim(),
            _ when limits.Lower == limits.Upper => $"= {Number(limits.Lower)}",
            _ => $"{Number(limits.Lower)} to {Number(limits.Upper)}",
        };

    private string Term(Change undoing)
    {
        var (variable, (before, now)) = (
            Frame.VariableNames[undoing.Entry.Column],
            Apart(undoing.Value, undoing.Entry.Value)
        );
        return undoing switch
        {
            { Value: 0 } => $"the term {now} {variable} is new",
            { Entry.Value: 0 } => $"the term {before} {variable} has gone",
            _ => $"the coefficient of {variable} was {before}, is now {now}",
        };
    }
}
