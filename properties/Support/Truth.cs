using PureCorrect.Audit;
using PureCorrect.Diagnosis;
using PureCorrect.Numerics;

namespace PureCorrect.Properties.Support;

/// <summary>Holds each statement of a diagnosis against what exact elimination finds.</summary>
public sealed class Truth(LinearModel model)
{
    /// <summary>A changed number is a rounded one, so a model that is said to hold with it gets this slack.</summary>
    private const double RoundingSlack = 1e-9;
    private const double Inf = double.PositiveInfinity;

    public Feasibility Status =>
        Elimination.CanHold(System, model.IntegerColumns) ? Feasibility.Consistent
        : Elimination.CanHold(System, []) ? Feasibility.IntegerInfeasible
        : Feasibility.Infeasible;

    private LinearSystem System => model.System;

    public void Confirm(Findings findings)
    {
        Assert.Contains(findings.Status, new[] { Status, Feasibility.Undecided });
        Assert.All(findings.Conflicts, Confirm);
        Assert.All(findings.Suspects, suspect => Confirm(suspect, findings.Conflicts[suspect.Conflict].Members));
        Assert.All(findings.Causes, Confirm);
        Assert.DoesNotContain(findings.Causes.Skip(1), cause => cause.StandsOut);
        if (findings.HasAllConflicts)
        {
            var named = findings.Conflicts.SelectMany(conflict => conflict.Members.Rows).ToHashSet();
            Assert.True(Holds(Keeping(System, row => !named.Contains(row), _ => true)), "the rest cannot hold");
        }

        if (findings.Certificate is { } certificate)
        {
            Assert.Null(SideAuditor.Check(System, model.IntegerColumns, certificate).Reason);
        }

        findings.Repair.IfRight(Confirm);
    }

    public void Confirm(SideRepair repair)
    {
        Assert.Null(SideAuditor.Check(System, model.IntegerColumns, repair.Certificate).Reason);
        Assert.True(Holds(repair.RepairedSystem()), "the repaired model cannot hold");
        Assert.True(
            repair.Status is not (RepairStatus.Consistent or RepairStatus.Optimal)
                || (Status == Feasibility.Consistent) == (repair.Status == RepairStatus.Consistent),
            $"a repair of a model that is {Status} is {repair.Status}"
        );
    }

    private static LinearSystem Keeping(LinearSystem system, Func<int, bool> row, Func<VariableBound, bool> bound) =>
        new(
            system.Matrix,
            [.. system.RowLower.Select((side, i) => row(i) ? side : -Inf)],
            [.. system.RowUpper.Select((side, i) => row(i) ? side : Inf)],
            [.. system.Lower.Select((end, j) => bound(new(j, false)) ? end : -Inf)],
            [.. system.Upper.Select((end, j) => bound(new(j, true)) ? end : Inf)]
        );

    private bool Holds(LinearSystem system) => Elimination.CanHold(system, model.IntegerColumns, RoundingSlack);

    private void Confirm(FoundConflict found)
    {
        var members = found.Members;
        var alone = Keeping(System, members.Rows.Contains, members.Bounds.Contains);
        ValueList<int> integers = found.NeedsWholeNumbers ? model.IntegerColumns : [];
        Assert.False(Elimination.CanHold(alone, integers), "the members of a conflict can hold");
        Assert.Equal(found.NeedsWholeNumbers, Elimination.CanHold(alone, []));
        Assert.All(members.Rows.Where(_ => members.IsIrreducible), needed =>
            Assert.True(
                Elimination.CanHold(Keeping(alone, row => row != needed, _ => true), integers, RoundingSlack),
                $"row {needed} is not needed"
            )
        );
    }

    /// <summary>
    /// An edit may widen bounds beyond the reach of elimination, so an audited point is evidence too.
    /// </summary>
    private static void Confirm(Cause cause)
    {
        var edited = cause.EditedModel();
        var settings = new SideSettings { Cost = SideCost.Absolute, IntegerColumns = edited.IntegerColumns };
        bool HasAuditedPoint() =>
            SideCorrector
                .Solve(edited.System, settings, Frozen.Options)
                .Exists(repair =>
                    repair.Status == RepairStatus.Consistent
                    && SideAuditor.Check(edited.System, edited.IntegerColumns, repair.Certificate).Reason is null
                );
        var isTrue = cause.FixesAll switch
        {
            true => Elimination.CanHold(edited.System, edited.IntegerColumns, RoundingSlack) || HasAuditedPoint(),
            false => !Elimination.CanHold(edited.System, edited.IntegerColumns),
            null => true,
        };
        Assert.True(isTrue, $"{cause.Why} {cause.Remedy} has fixesAll {cause.FixesAll}");
    }

    private void Confirm(Suspect suspect, Conflict conflict)
    {
        var changed = Changed(suspect);
        Assert.True(Holds(Keeping(changed, conflict.Rows.Contains, _ => true)), $"{suspect.Remedy} clears nothing");
        Assert.True(!suspect.FixesAll || Holds(changed), $"{suspect.Remedy} does not fix all");
        Assert.False(suspect.LeavesConflict && Elimination.CanHold(changed, model.IntegerColumns));
    }

    private LinearSystem Changed(Suspect suspect)
    {
        var (row, column) = (suspect.Row ?? -1, suspect.Variable ?? -1);
        ValueList<double> Limits(ValueList<double> limits, int at, Sense opposite, double absent)
        {
            double Changed(double limit) =>
                suspect.SenseAfter != opposite ? suspect.After
                : suspect.SenseBefore != opposite ? absent
                : limit;
            return [.. limits.Select((limit, k) => k == at ? Changed(limit) : limit)];
        }

        var (side, bound) = (column < 0 ? row : -1, row < 0 ? column : -1);
        return new(
            System.Matrix.Map((i, j, value) => (i, j) == (row, column) ? suspect.After : value),
            Limits(System.RowLower, side, Sense.AtMost, -Inf),
            Limits(System.RowUpper, side, Sense.AtLeast, Inf),
            Limits(System.Lower, bound, Sense.AtMost, -Inf),
            Limits(System.Upper, bound, Sense.AtLeast, Inf)
        );
    }
}
