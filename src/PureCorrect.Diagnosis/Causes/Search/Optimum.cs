using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>
/// How an edited model behaves under its own objective, with fractions allowed. This is the engine's word, and serves
/// only to rank.
/// </summary>
/// <param name="Clues">What it shows by itself.</param>
internal sealed record Optimum(ValueList<Clue> Clues)
{
    /// <summary>A value is zero, and a row is tight, within this share of its size.</summary>
    private const double Noise = 1e-7;

    /// <summary>No more families than this count against a candidate.</summary>
    private const int FamilyLimit = 3;

    /// <summary>Gets the number of families of variables that are not all zero.</summary>
    private int UsedCount { get; init; }

    /// <summary>Gets the number of families of rows of which some bind.</summary>
    private int BindingCount { get; init; }

    /// <summary>Gives null if the model has no objective, or the engine no answer.</summary>
    public static Optimum? Of(ModelStructure structure, Candidate candidate, MixedSystem edited, Solver solver)
    {
        if (edited.Costs.IsZero())
        {
            return null;
        }

        var answer = solver.Solve((edited.Relaxation with { Objective = edited.Costs }).ToProgram());
        if (answer is not Answer.Feasible { X: var x })
        {
            return answer is Answer.Unknown { Reason: StopReason.Unbounded } ? new([Clue.Unbounded]) : null;
        }

        var system = edited.System;
        bool Binds(int row) =>
            system.Matrix.Nonzeros(row).Sum(entry => entry.Value * x[entry.Column]) is var total
            && (IsAt(total, system.RowLower[row]) || IsAt(total, system.RowUpper[row]));

        var binding = Enumerable.Range(0, system.RowCount).Where(Binds).ToHashSet();
        var used = Enumerable.Range(0, x.Length).Where(j => !IsAt(x[j], 0)).ToList();
        var neverBinds = candidate.Entries.All(entry => entry.Row >= 0 && !binding.Contains(entry.Row));
        return new(Candidate.Seen((Clue.DoesNothing, used.Count == 0), (Clue.NeverBinds, neverBinds)))
        {
            UsedCount = used.DistinctBy(structure.Variables.FamilyOf).Count(),
            BindingCount = binding.DistinctBy(structure.Rows.FamilyOf).Count(),
        };
    }

    /// <summary>Adds what it shows beside the optima of other edits.</summary>
    public IEnumerable<Clue> CluesBeside(List<Optimum> all)
    {
        IEnumerable<Clue> Shortfall(Clue clue, Func<Optimum, int> count) =>
            Enumerable.Repeat(clue, Math.Min(FamilyLimit, all.Max(count) - count(this)));
        return Clues.Contains(Clue.Unbounded)
            ? Clues
            :
            [
                .. Clues,
                .. Shortfall(Clue.LeavesUnused, optimum => optimum.UsedCount),
                .. Shortfall(Clue.LeavesSlack, optimum => optimum.BindingCount),
            ];
    }

    private static bool IsAt(double value, double limit) =>
        double.IsFinite(limit) && Math.Abs(value - limit) <= Noise * (1 + Math.Abs(limit));
}
