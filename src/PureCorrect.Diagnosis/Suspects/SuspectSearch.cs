using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Isolation;
using PureCorrect.Diagnosis.Names;
using PureCorrect.Diagnosis.Slips;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Suspects;

/// <summary>
/// For each conflict, weighs every slip that could have caused it, and tests them from the likeliest down.
/// </summary>
internal sealed class SuspectSearch(Oracle oracle, Naming naming, Clashes clashes)
{
    private const int SuspectsPerConflict = 5;

    /// <summary>Where no slip stands out, this many least moves are offered, out of so many rows tried.</summary>
    private const int MoveLimit = 3;
    private const int MoveTries = 12;

    /// <summary>Beyond this many conflicts, a model has no few mistakes to find.</summary>
    private const int ConflictLimit = 20;

    /// <summary>The shares of the time left for weighing the slips, and then for testing them.</summary>
    private const double WeighingShare = 0.3;
    private const double TestingShare = 0.6;

    private readonly Circles circles = new(naming);

    private ElasticModel Model => oracle.Model;

    public ValueList<Suspect> Run(Budget budget)
    {
        var count = Math.Min(ConflictLimit, clashes.All.Count);
        var found = Enumerable
            .Range(0, count)
            .SelectMany(index => OfConflict(index, budget.Share(1.0 / (count - index))))
            .ToList();
        return [.. found.OrderByDescending(entry => entry.Rank).Select(entry => entry.Suspect)];
    }

    /// <summary>
    /// A suspect should mend all but the other conflicts. Where none does, it must still clear its own.
    /// </summary>
    private List<(Suspect Suspect, double Rank)> OfConflict(int index, Budget budget)
    {
        var own = clashes.All[index].Members.ToHashSet();
        var others = clashes.All.SelectMany(clash => clash.Members).Except(own).ToHashSet();
        var wide = clashes.IsComplete ? Within(new(oracle, k => !others.Contains(k)), index, budget) : [];
        var found = wide.Count > 0 ? wide : Within(new(oracle, own.Contains), index, budget);
        var everything = new Trial(oracle, _ => true);

        // Only a bound can be in two conflicts.
        bool FixesAll(Edit edit) =>
            (wide.Count > 0 && clashes.All.Count == 1)
            || ((clashes.All.Count == 1 || edit.Place.Kind == SuspectKind.Bound) && everything.Confirms(edit, budget));

        return found.ConvertAll(entry =>
            (entry.Suspect with { Conflict = index, FixesAll = FixesAll(entry.Edit) }, entry.Rank)
        );
    }

    private List<(Edit Edit, Suspect Suspect, double Rank)> Within(Trial trial, int index, Budget budget)
    {
        var clash = clashes.All[index];
        var reason = new Reason(naming, circles);
        trial.Learn(clash.Multipliers);
        var weighing = budget.Share(WeighingShare);
        var leads = Places(clash)
            .TakeWhile(_ => !weighing.IsSpent)
            .SelectMany(place => Lead.At(place, circles, trial.IsOpen))
            .OrderByDescending(lead => lead.Rank)
            .ToList();
        var testing = budget.Share(TestingShare);
        var found = new List<(Edit Edit, Suspect Suspect, double Rank)>();
        foreach (var lead in leads.TakeWhile(_ => found.Count < SuspectsPerConflict && !testing.IsSpent))
        {
            var edit = lead.Slip.Edit;

            // Once a number stands out, edits that merely happen to work are not worth a solve.
            var isWanted = lead.StandsOut || !found.Exists(entry => entry.Suspect.StandsOut);
            if (isWanted && !found.Exists(entry => entry.Edit.Place == edit.Place) && trial.Confirms(edit, testing))
            {
                found.Add((edit, reason.Of(lead), lead.IsPlausible ? lead.Rank : -1 / lead.Rank));
            }
        }

        var moves = found.Exists(entry => entry.Suspect.StandsOut) ? [] : LeastMoves(trial, clash, budget);
        return [.. found, .. moves.Select(edit => (edit, reason.OfLeastMove(edit), 0.0))];
    }

    private IEnumerable<Edit> LeastMoves(Trial trial, Clash clash, Budget budget)
    {
        bool CanHelp(int k) =>
            Place
                .Sides(Model.System, Model.Members[k].Index)
                .SelectMany(Slip.OfSense)
                .Any(slip => trial.IsOpen(slip.Edit));
        return clash
            .MostPressed(Model)
            .Where(k => Model.Tiers[k] >= 0 && CanHelp(k))
            .Take(MoveTries)
            .Select(k => trial.LeastMove(k, budget))
            .OfType<Edit>()
            .Take(MoveLimit);
    }

    /// <summary>Coefficients come last, and those of short rows first, in case the time runs out.</summary>
    private IEnumerable<Place> Places(Clash clash)
    {
        var system = Model.System;
        var rows = clash.Members.Where(k => Model.Tiers[k] >= 0).Select(k => Model.Members[k].Index).ToList();
        var sides = rows.ConvertAll(row => Place.Sides(system, row).ToList());
        var senses = sides.Where(row => row.Count == 1).Select(row => row[0] with { Kind = SuspectKind.Sense });
        var bounds = clash
            .Bounds.Select(bound => bound.Column)
            .Distinct()
            .SelectMany(column => Place.Bounds(system, column));
        var coefficients = rows.OrderBy(row => system.Matrix.Row(row).Length)
            .SelectMany(row => Place.Coefficients(system, row));
        return sides
            .SelectMany(row => row)
            .Concat(senses)
            .Concat(bounds.Where(bound => bound.Value != 0))
            .Concat(coefficients);
    }
}
