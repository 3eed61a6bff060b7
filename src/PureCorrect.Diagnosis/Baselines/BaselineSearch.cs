using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Baselines;

/// <summary>
/// Finds the fewest differences from a baseline that must be undone. It tries each family alone. If none is enough, a
/// deletion filter runs over the families. Another then runs over the members of those that remain.
/// </summary>
internal sealed class BaselineSearch
{
    /// <summary>So many families are tried alone, and so many that are enough are reported.</summary>
    private const int FamilyLimit = 12;
    private const int ResultLimit = 3;

    /// <summary>The first few trials decide the answer, so they are made even if the work is spent.</summary>
    private const int EssentialTrials = 2;

    /// <summary>The work of putting one change into an edit and screening it.</summary>
    private const double ChangeWork = 3e-7;

    private readonly ModelStructure structure;
    private readonly Comparison comparison;
    private readonly MixedSystem frame;
    private EditTrial trial;

    private BaselineSearch(ModelStructure structure, Comparison comparison, ConflictSet conflicts)
    {
        (this.structure, this.comparison) = (structure, comparison);
        var keepsIntegers = structure.System.Integers.Count > 0 || comparison.Baseline.System.Integers.Count > 0;
        frame = new(comparison.Frame.System, keepsIntegers ? comparison.Frame.IntegerColumns : [])
        {
            Costs = comparison.Frame.Costs,
        };
        trial = conflicts
            .All.Take(FamilyLimit)
            .Aggregate(new EditTrial(frame.System, Subsystem.Whole(frame), []), (known, conflict) =>
                known.Knowing(conflict.Ray)
            );
    }

    /// <summary>Gives the smallest sets first. The point of the baseline is null if none was found in time.</summary>
    public static ValueList<Undoing> Of(
        ModelStructure structure,
        Comparison comparison,
        ConflictSet conflicts,
        Vec? point,
        Solver solver
    )
    {
        var search = new BaselineSearch(structure, comparison, conflicts);
        var starts = search.SingleFamilies(conflicts, solver);
        if (starts.Count == 0 && search.Everything(point, solver) is { } everything)
        {
            starts = [search.WithFewestFamilies(everything, solver.Share(0.5))];
        }

        var smallest = starts.Select(
            (start, at) => search.WithFewestMembers(start, solver.Share(1.0 / (starts.Count - at)))
        );
        return
        [
            .. smallest.Where(undoing => undoing.Differences.Count > 0).OrderBy(undoing => undoing.Differences.Count),
        ];
    }

    private int FamilyOf(Difference difference) => structure.FamilyOf(difference.Row, difference.Owner);

    private Verdict Try(IEnumerable<Difference> differences, Solver solver)
    {
        var edit = comparison.Undoing(differences);
        solver.Spend(ChangeWork * edit.Changes.Count);
        (var verdict, trial) = trial.Try(edit, solver);
        return verdict;
    }

    private List<Undoing> SingleFamilies(ConflictSet conflicts, Solver solver)
    {
        bool MeetsEvery(IEnumerable<Difference> family)
        {
            var touched = family.SelectMany(difference => difference.Changes).ToList();
            var members = touched.SelectMany(change => change.Entry.Constraints).ToHashSet();
            var freesWhole = touched.Exists(change => change.Entry.Kind == EntryKind.Wholeness);
            return conflicts.All.All(conflict =>
                (freesWhole && conflict.NeedsWholeNumbers) || conflict.Members.Any(members.Contains)
            );
        }

        return
        [
            .. comparison
                .Differences.GroupBy(FamilyOf)
                .Where(family => MeetsEvery(family) && trial.MayHelp(comparison.Undoing(family)))
                .Take(FamilyLimit)
                .Select(
                    (family, at) =>
                        Try(family, at < EssentialTrials ? solver.Finishing : solver) is Verdict.Feasible found
                            ? new Undoing([.. family], found.X)
                            : null
                )
                .OfType<Undoing>()
                .Take(ResultLimit),
        ];
    }

    /// <summary>The baseline's own point serves, unless a protected row or a new variable stands in its way.</summary>
    private Undoing? Everything(Vec? point, Solver solver)
    {
        var all = comparison.Differences;
        if (point is { } own && comparison.InFrame(own) is var x && Holds(all, x))
        {
            return new(all, x);
        }

        return Try(all, solver.Finishing) is Verdict.Feasible found ? new(all, found.X) : null;
    }

    private bool Holds(IEnumerable<Difference> differences, Vec x) =>
        comparison.Undoing(differences).AppliedTo(trial.Scope) is var edited
        && edited.Integers.All(column => double.IsInteger(x[column]))
        && PointCheck.Of(edited.System, x) != PointFit.Broken;

    /// <summary>A difference that the point meets as it stands need not be undone, and costs no solve.</summary>
    private Undoing Pruned(Undoing undoing)
    {
        var (system, x) = (frame.System, undoing.X);
        var violations = system.Matrix.Violations(x, system.RowLower, system.RowUpper);
        var tolerance = new RowTolerance(system);
        bool IsMet(Difference difference) =>
            difference is { Row: >= 0 and var row }
                ? violations[row] == 0
                    || PointCheck.OfRow(system, row, violations[row], x, tolerance) == PointFit.Rounded
                : difference.Owner is var j
                    && x[j] >= system.Lower[j]
                    && x[j] <= system.Upper[j]
                    && (!structure.IsWhole(j) || double.IsInteger(x[j]));
        return undoing with { Differences = [.. undoing.Differences.Where(difference => !IsMet(difference))] };
    }

    /// <summary>Lets some differences stand again, if the model can bear them.</summary>
    private Undoing Without(Undoing undoing, IEnumerable<Difference> standing, Solver solver)
    {
        var owners = standing.Select(difference => (difference.Row, difference.Owner)).ToHashSet();
        ValueList<Difference> rest = [.. undoing.Differences.Where(kept => !owners.Contains((kept.Row, kept.Owner)))];
        if (rest.Count == undoing.Differences.Count || rest.Count == 0)
        {
            return undoing;
        }

        return (solver.IsSpent ? null : Try(rest, solver)) switch
        {
            Verdict.Feasible found => Pruned(undoing with { Differences = rest, X = found.X }),
            Verdict.Infeasible => undoing,
            _ => undoing with { IsMinimal = false },
        };
    }

    private Undoing WithFewestFamilies(Undoing start, Solver solver)
    {
        var pruned = Pruned(start);
        return pruned
            .Differences.GroupBy(FamilyOf)
            .Aggregate(pruned, (undoing, family) => Without(undoing, family, solver));
    }

    /// <summary>It tries halves, then quarters, and so on down to single members.</summary>
    private Undoing WithFewestMembers(Undoing start, Solver solver)
    {
        var undoing = Pruned(start) with { IsMinimal = true };
        for (var size = undoing.Differences.Count; size > 1; size = Math.Min(size, undoing.Differences.Count))
        {
            size = (size + 1) / 2;
            foreach (var chunk in undoing.Differences.Chunk(size))
            {
                if (solver.IsSpent)
                {
                    return undoing with { IsMinimal = false };
                }

                undoing = Without(undoing, chunk, solver);
            }
        }

        return undoing;
    }
}
