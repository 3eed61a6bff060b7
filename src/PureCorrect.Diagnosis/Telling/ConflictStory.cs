using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Isolation;
using PureCorrect.Diagnosis.Names;
using PureCorrect.Diagnosis.Suspects;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Names.Naming;

namespace PureCorrect.Diagnosis.Telling;

/// <summary>Tells a conflict by families of names, with its shortfall in the units of one row.</summary>
internal sealed class ConflictStory(Oracle oracle, Naming naming, Clash clash)
{
    private const int GroupLimit = 4;
    private const int ShownDigits = 7;

    /// <summary>A shortfall is known to about this many digits.</summary>
    private const int TrustedDigits = 12;

    /// <summary>Multipliers, or totals, within this share of each other are equal.</summary>
    private const double EqualShare = 1e-9;

    private const int MoveTries = 4;

    private ElasticModel Model => oracle.Model;

    /// <summary>The shortfall is that of the suspected row, if there is one.</summary>
    public FoundConflict Tell(int? suspectedRow, Budget budget)
    {
        var members = clash.ToConflict(Model.Members);
        var candidates = clash
            .MostPressed(Model)
            .OrderBy(k => (Model.Members[k].Index != suspectedRow, Model.Tiers[k] < 0));
        var shortfall = candidates
            .Take(MoveTries)
            .Select(k => ShortfallOf(k, budget))
            .FirstOrDefault(found => found is not null);
        return new(members)
        {
            NeedsWholeNumbers = clash.NeedsWholeNumbers,
            Groups = [.. Groups(members.Rows)],
            Shortfall = shortfall,
            Summary = Totals() ?? Summary(members, shortfall),
        };
    }

    private static string Phrase(RowGroup group) =>
        group.Rows.Count == 1 ? group.Pattern : $"the {group.Rows.Count} {group.Pattern} rows";

    private IEnumerable<RowGroup> Groups(IEnumerable<int> rows) =>
        from row in rows
        group row by naming.Rows.StemOf(row) into family
        orderby family.Count() descending
        select new RowGroup(naming.Rows.Pattern([.. family]), [.. family]);

    private List<string> Phrases(IEnumerable<int> rows)
    {
        var groups = Groups(rows).ToList();
        var shown = groups.Count > GroupLimit + 1 ? groups[..GroupLimit] : groups;
        var hidden = groups.Skip(shown.Count).Sum(group => group.Rows.Count);
        return [.. shown.Select(Phrase), .. hidden > 0 ? [$"{hidden} other rows"] : Array.Empty<string>()];
    }

    private Shortfall? ShortfallOf(int member, Budget budget)
    {
        var row = Model.Members[member].Index;
        if (clash.Multipliers.Length > 0)
        {
            return new(
                row,
                Rounded(LoneMoves.Gain(Model, clash.Multipliers) / Math.Abs(clash.Multipliers[member]), TrustedDigits)
            );
        }

        var move = new Trial(oracle, clash.Members.ToHashSet().Contains).LeastMove(member, budget);
        return move is null ? null : new(row, Rounded(Math.Abs(move.Value - move.Place.Value), TrustedDigits));
    }

    /// <summary>Where the rows simply add up, the conflict is that one total exceeds another.</summary>
    private string? Totals()
    {
        var u = clash.Multipliers;
        if (u.Length == 0 || clash.Members.Count == 0)
        {
            return null;
        }

        var unit = Math.Abs(u[clash.Members[0]]);
        var sides = clash.Members.Where(k => Model.Rows.Side(k, u[k]) != 0).ToLookup(k => u[k] < 0);
        var (needed, allowed) = (sides[true].Sum(k => Model.Rows.Lower[k]), sides[false].Sum(k => Model.Rows.Upper[k]));
        var addsUp =
            clash.Members.All(k =>
                Math.Abs(Math.Abs(u[k]) - unit) <= EqualShare * unit && Model.Rows.Side(k, u[k]) >= 0
            )
            && Math.Abs(LoneMoves.Gain(Model, u) / unit - (needed - allowed)) <= EqualShare * needed;
        if (!addsUp || sides.Count < 2)
        {
            return null;
        }

        string Named(bool isNeed) => List(Phrases(sides[isNeed].Select(k => Model.Members[k].Index)));
        string Shown(double value) => Number(Rounded(value, TrustedDigits));
        return $"The {Shown(needed)} required by {Named(true)} exceeds the {Shown(allowed)} allowed by {Named(false)}, "
            + $"by {Shown(needed - allowed)}.";
    }

    private string Summary(Conflict members, Shortfall? shortfall)
    {
        var others = Phrases(members.Rows.Where(row => row != shortfall?.Row));
        var columns = members.Bounds.Select(bound => bound.Column).Distinct().ToList();
        if (columns.Count > 0)
        {
            others.Add(
                columns.Count == 1
                    ? $"the bounds of {naming.Model.VariableNames[columns[0]]}"
                    : $"bounds of {columns.Count} variables"
            );
        }

        var numbers = clash.NeedsWholeNumbers ? " in whole numbers" : string.Empty;
        if (shortfall is null)
        {
            return $"Nothing meets {List(others)}{numbers}.";
        }

        var against = others.Count > 0 ? $" against {List(others)}" : string.Empty;
        return $"{naming.Model.RowNames[shortfall.Row]} cannot hold{numbers}{against}: "
            + $"it misses by {Number(Rounded(shortfall.Amount, ShownDigits))}.";
    }
}
