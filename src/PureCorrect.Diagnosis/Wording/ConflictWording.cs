using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Wording.Phrases;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>Tells a conflict by families of names, with its shortfall in the units of one row.</summary>
internal sealed record ConflictWording(ModelStructure Structure)
{
    private const int GroupLimit = 4;
    private const int ShownDigits = 7;
    private const int TotalDigits = 12;

    /// <summary>Up to this many bounds are spelt out. More are counted by their families.</summary>
    private const int BoundLimit = 2;

    /// <summary>Multipliers, or totals, within this share of each other are equal.</summary>
    private const double EqualShare = 1e-9;

    private LinearSystem System => Structure.Model.System;

    public FoundConflict Of(InfeasibleSubsystem conflict, Shortfall? shortfall) =>
        new(conflict.ToConflict())
        {
            NeedsWholeNumbers = conflict.NeedsWholeNumbers,
            Groups = [.. Groups(conflict.Rows)],
            Shortfall = shortfall,
            Radius = conflict.Proof?.Radius ?? 0,
            Summary = (conflict.Ray is { } ray ? Totals(ray) : null) ?? Summary(conflict, shortfall),
        };

    /// <summary>
    /// Names the rows by which some conflicts of one shape are measured, with the range of each index.
    /// </summary>
    public string Extent(IEnumerable<int> rows) =>
        List([
            .. rows.GroupBy(Structure.Rows.FamilyOf)
                .Take(GroupLimit)
                .Select(family => Structure.Rows.Pattern([.. family], Range)),
        ]);

    private static string Phrase(RowGroup group) =>
        group.Rows.Count == 1 ? group.Pattern : $"the {Number(group.Rows.Count)} {group.Pattern} rows";

    private IEnumerable<RowGroup> Groups(IEnumerable<int> rows) =>
        from row in rows
        group row by Structure.Rows.FamilyOf(row) into family
        orderby family.Count() descending
        select new RowGroup(Structure.Rows.Pattern([.. family]), [.. family]);

    private List<string> RowPhrases(IEnumerable<int> rows)
    {
        var groups = Groups(rows).ToList();
        var shown = groups.Count > GroupLimit + 1 ? groups[..GroupLimit] : groups;
        var hidden = groups.Skip(shown.Count).Sum(group => group.Rows.Count);
        return [.. shown.Select(Phrase), .. hidden > 0 ? [$"{Number(hidden)} other rows"] : Array.Empty<string>()];
    }

    private IEnumerable<string> BoundPhrases(ValueList<VariableBound> bounds)
    {
        string Spelt(VariableBound bound) =>
            $"the bound {Structure.Model.VariableNames[bound.Column]} "
            + (bound.IsUpper ? $"<= {Number(System.Upper[bound.Column])}" : $">= {Number(System.Lower[bound.Column])}");

        if (bounds.Count <= BoundLimit)
        {
            return bounds.Select(Spelt);
        }

        var columns = bounds.Select(bound => bound.Column).Distinct().ToList();
        var isOneFamily = columns.DistinctBy(Structure.Variables.FamilyOf).Count() == 1;
        var family = isOneFamily ? $"{Structure.Variables.Pattern(columns)} " : string.Empty;
        return [$"bounds of {Number(columns.Count)} {family}variables"];
    }

    /// <summary>Where the rows simply add up, the conflict is that one total exceeds another.</summary>
    private string? Totals(FarkasRay ray)
    {
        double Side(int row) => FarkasRay.SideOf(System, row, ray.MultiplierOf(row));
        var unit = Math.Abs(ray.Multipliers[0]);
        if (
            ray.Rows.Count < 2
            || ray.Multipliers.Any(u => Math.Abs(Math.Abs(u) - unit) > EqualShare * unit)
            || ray.Rows.Any(row => Side(row) < 0)
        )
        {
            return null;
        }

        var isNeed = ray.Rows.Where(row => Side(row) != 0).ToLookup(row => ray.MultiplierOf(row) < 0);
        var (needed, allowed) = (isNeed[true].Sum(Side), isNeed[false].Sum(Side));
        if (isNeed.Count < 2 || Math.Abs(ray.Gap / unit - (needed - allowed)) > EqualShare * needed)
        {
            return null;
        }

        var given = ray.Bounds.Count is > 0 and <= BoundLimit
            ? $", given {List([.. BoundPhrases(ray.Bounds)])}"
            : string.Empty;
        return $"The {Number(needed, TotalDigits)} required by {List(RowPhrases(isNeed[true]))} exceeds the "
            + $"{Number(allowed, TotalDigits)} allowed by {List(RowPhrases(isNeed[false]))}, "
            + $"by {Number(needed - allowed, ShownDigits)}{given}.";
    }

    private string Summary(InfeasibleSubsystem conflict, Shortfall? shortfall)
    {
        List<string> others =
        [
            .. RowPhrases(conflict.Rows.Where(row => row != shortfall?.Row)),
            .. BoundPhrases(conflict.Bounds),
        ];
        var numbers = conflict.NeedsWholeNumbers ? " in whole numbers" : string.Empty;
        if (shortfall is null)
        {
            return $"Nothing meets {List(others)}{numbers}.";
        }

        var against = others.Count > 0 ? $" against {List(others)}" : string.Empty;
        return $"{Structure.Model.RowNames[shortfall.Row]} cannot hold{numbers}{against}: "
            + $"it misses by {Number(shortfall.Amount, ShownDigits)}.{Forced(conflict, shortfall)}";
    }

    /// <summary>Nobody can add up a large conflict by eye, so its total is given beside the row's own side.</summary>
    private string Forced(InfeasibleSubsystem conflict, Shortfall shortfall)
    {
        if (conflict is not { Rows.Count: > InfeasibleSubsystem.ReadableRows, Ray: { } ray })
        {
            return string.Empty;
        }

        var sign = Math.Sign(ray.MultiplierOf(shortfall.Row));
        var side = FarkasRay.SideOf(System, shortfall.Row, sign);
        var total = Number(side + sign * shortfall.Amount, ShownDigits);
        return sign > 0
            ? $" They take its total to at least {total}, and it allows {Number(side, ShownDigits)}."
            : $" They hold its total to at most {total}, and it asks for {Number(side, ShownDigits)}.";
    }
}
