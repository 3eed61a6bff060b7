using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;
using PureCorrect.Propagation;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>
/// Measures each conflict by how far one of its rows would have to move: the blamed one, if there is one.
/// </summary>
internal static class Shortfalls
{
    /// <summary>A shortfall is known to about this many digits.</summary>
    private const int TrustedDigits = 12;

    /// <summary>With whole numbers it takes a solve, which is tried for this many sides.</summary>
    private const int SideTries = 4;

    public static ValueList<Shortfall?> Of(
        ModelStructure structure,
        ConflictSet conflicts,
        ValueList<Constraint> suspected,
        Solver solver
    )
    {
        var blamed = suspected.ToHashSet();
        Shortfall? OfConflict(InfeasibleSubsystem conflict) =>
            conflict
                .MostPressed(structure.System.System)
                .OrderBy(side => (!blamed.Contains(Constraint.Row(side.Row)), structure.IsProtected(side.Row)))
                .Take(SideTries)
                .Select(side =>
                    Amount(structure.System, conflict, side, solver) is { } amount
                        ? new Shortfall(side.Row, Digits.Rounded(amount, TrustedDigits))
                        : null
                )
                .FirstOrDefault(shortfall => shortfall is not null);

        return [.. conflicts.All.Select(OfConflict)];
    }

    private static double? Amount(MixedSystem model, InfeasibleSubsystem conflict, RowSide side, Solver solver)
    {
        if (conflict.Ray is { } ray)
        {
            return ray.Gap / Math.Abs(ray.MultiplierOf(side.Row));
        }

        if (solver.IsSpent)
        {
            return null;
        }

        var part = Subsystem.Of(model, conflict.Rows);
        var moved = LeastMoves.OfOne(
            part.Part,
            side with
            {
                Row = part.PlaceOfRow(side.Row),
            },
            solver.Share(1.0 / SideTries)
        );
        return side.Sign * (moved - FarkasRay.SideOf(model.System, side.Row, side.Sign));
    }
}
