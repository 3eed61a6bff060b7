using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Wording.Phrases;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>Tells a conflict by families of names, with its shortfall in the units of one row.</summary>
internal sealed record ConflictWording(Names Names)
{
    private const int GroupLimit = 4;

    /// <summary>A total is given with its bounds only if they are this few.</summary>
    private const int BoundLimit = 2;

    /// <summary>Multipliers, or totals, within this share of each other are equal.</summary>
    private const double EqualShare = 1e-9;

    private ModelStructure Structure => Names.Structure;

    private LinearSystem System => Structure.Model.System;

    public FoundConflict Of(InfeasibleSubsystem conflict, Shortfall? shortfall) =>
        new(conflict.ToConflict())
        {
            NeedsWholeNumbers = conflict.NeedsWholeNumbers,
            Groups = Names.RowGroups(conflict.Rows),
            Shortfall = shortfall,
            Radius = conflict.Proof?.Radius ?? 0,
            Summary = (conflict.Ray is { } ray ? Totals(ray) : null) ?? Summary(conflict, shortfall),
        };

    /// <summary>Adds the steps and the families of variables, which take longer to work out.</summary>
    public FoundConflict InFull(FoundConflict found, InfeasibleSubsystem conflict) =>
        found with
        {
            Steps = StepWording.Of(Names, conflict, found.Shortfall?.Row),
            VariableGroups = Names.VariableGroups(
                conflict
                    .Rows.SelectMany(System.Matrix.Nonzeros)
                    .Select(term => term.Column)
                    .Concat(conflict.Bounds.Select(bound => bound.Column))
            ),
        };

    /// <summary>
    /// Names the rows by which some conflicts of one shape are measured, with the range of each index.
    /// </summary>
    public string Extent(IEnumerable<int> rows)
    {
        string Family(List<int> family)
        {
            var names = family.Order().Take(GroupLimit).Select(row => Structure.Model.RowNames[row]);
            var more =
                family.Count > GroupLimit ? [$"{Number(family.Count - GroupLimit)} more"] : Array.Empty<string>();
            return Structure.Rows.IsNumbered(family[0])
                ? List([.. names, .. more])
                : Structure.Rows.Pattern(family, Range);
        }

        return List([.. rows.GroupBy(Structure.Rows.FamilyOf).Take(GroupLimit).Select(family => Family([.. family]))]);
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
            ? $", given {List([.. Names.BoundPhrases(ray.Bounds)])}"
            : string.Empty;
        var (required, permitted) = Apart(needed, allowed);
        return $"The {required} required by {Names.Rows(isNeed[true])} exceeds the "
            + $"{permitted} allowed by {Names.Rows(isNeed[false])}, by {Number(needed - allowed)}{given}.";
    }

    private string Summary(InfeasibleSubsystem conflict, Shortfall? shortfall)
    {
        List<string> others =
        [
            .. Names.RowPhrases(conflict.Rows.Where(row => row != shortfall?.Row)),
            .. Names.BoundPhrases(conflict.Bounds),
        ];
        var numbers = conflict.NeedsWholeNumbers ? " in whole numbers" : string.Empty;
        if (shortfall is null)
        {
            return $"Nothing meets {List(others)}{numbers}.";
        }

        var against = others.Count > 0 ? $" against {List(others)}" : string.Empty;
        return $"{Names.Row(shortfall.Row)} cannot hold{numbers}{against}: "
            + $"it misses by {Number(shortfall.Amount)}.{Forced(conflict, shortfall)}";
    }

    /// <summary>Nobody can add up a large conflict by eye, so its total is given beside the row's own side.</summary>
    private string Forced(InfeasibleSubsystem conflict, Shortfall shortfall)
    {
        if (conflict is not { Rows.Count: > InfeasibleSubsystem.ReadableRows, Ray: { } ray })
        {
            return string.Empty;
        }

        var sign = Math.Sign(ray.MultiplierOf(shortfall.Row));
        var own = FarkasRay.SideOf(System, shortfall.Row, sign);
        var (total, side) = Apart(own + sign * shortfall.Amount, own);
        return sign > 0
            ? $" They take its total to at least {total}, and it allows {side}."
            : $" They hold its total to at most {total}, and it asks for {side}.";
    }
}
