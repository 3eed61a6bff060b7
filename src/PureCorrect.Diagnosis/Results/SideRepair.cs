using PureCorrect.Model;

namespace PureCorrect.Diagnosis;

/// <summary>A move of sides and bounds that makes a system solvable, with its certificate.</summary>
public sealed record SideRepair
{
    internal SideRepair(
        LinearSystem system,
        RepairStatus status,
        SideCertificate certificate,
        ValueList<RowChange> changes,
        ValueList<BoundChange> boundChanges
    )
    {
        System = system;
        Status = status;
        Certificate = certificate;
        Changes = changes;
        BoundChanges = boundChanges;
    }

    /// <summary>Gets the original system.</summary>
    public LinearSystem System { get; }

    /// <summary>Gets what is known about the repair.</summary>
    public RepairStatus Status { get; }

    /// <summary>Gets the evidence for <see cref="LowerBound"/> and <see cref="Objective"/>.</summary>
    public SideCertificate Certificate { get; private init; }

    /// <summary>Gets the moved rows, in their own order.</summary>
    public ValueList<RowChange> Changes { get; }

    /// <summary>Gets the moved variable bounds.</summary>
    public ValueList<BoundChange> BoundChanges { get; }

    /// <summary>Gets a point that meets the repaired system, and is whole where the settings say so.</summary>
    public ValueList<double> X => Certificate.Witness;

    /// <summary>Gets the cost, over all tiers.</summary>
    public double Objective => Certificate.UpperBound;

    /// <summary>Gets a proved bound below which no repair's cost lies.</summary>
    public double LowerBound => Certificate.LowerBound;

    /// <summary>Gets the share of the objective that the lower bound leaves open.</summary>
    public double Gap => Objective > 0 ? (Objective - LowerBound) / Objective : 0;

    /// <summary>Gets the engine's own lower bound, in floating point and without proof.</summary>
    public double EngineBound { get; internal init; }

    /// <summary>Gets the |x| below which the lower bound is proved: infinity if it holds everywhere.</summary>
    public double Radius { get; internal init; }

    /// <summary>Gets the cost of each priority, highest first.</summary>
    public ValueList<Tier> Tiers { get; internal init; } = [];

    /// <summary>Gets what came of the search for the best objective, if one was asked for.</summary>
    public Optimization Optimization { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{Status}: cost {Objective:G6}, rows changed {Changes.Count}, bounds moved {BoundChanges.Count}"
        );

    /// <summary>Builds the repaired system, with the certificate's margin if it has one.</summary>
    public LinearSystem RepairedSystem()
    {
        double Widened(double side, double direction) => side + Math.Sign(direction) * Certificate.Widening(side);
        var rows = Changes.Select(row =>
            row.Violation > 0 ? row with { Upper = Widened(row.Upper, 1) } : row with { Lower = Widened(row.Lower, -1) }
        );
        var bounds = BoundChanges.Select(bound =>
            bound with
            {
                After = Widened(bound.After, bound.After - bound.Before),
            }
        );
        return System.WithMoves(System.Matrix, [.. rows], [.. bounds]);
    }

    internal SideRepair WithMargin(double margin) => this with { Certificate = Certificate with { Margin = margin } };
}
