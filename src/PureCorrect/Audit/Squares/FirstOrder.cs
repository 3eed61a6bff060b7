using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "The first-order conditions" in the specification. No bound rests on them, so plain doubles will do.
/// </summary>
internal sealed class FirstOrder
{
    /// <summary>A ball's multiplier may be positive if |x|^2 is within this share of gamma.</summary>
    private const double SlackShare = 1e-6;

    /// <summary>
    /// A stated residual may differ from ours by this share of the gradient's terms, which covers any order of summing.
    /// </summary>
    private const double TermShare = 1e-9;

    /// <summary>A violation is a difference of its row's terms, and may be off by this share of them.</summary>
    private const double ViolationShare = 1e-14;

    private readonly Claim claim;
    private readonly Witness witness;
    private readonly Stationarity stated;
    private readonly Interval squaredNorm;
    private readonly Interval flexibleNorm;
    private readonly Slope[] slopes;

    public FirstOrder(Claim claim, Witness witness, Stationarity stated)
    {
        this.claim = claim;
        this.witness = witness;
        this.stated = stated;
        (squaredNorm, flexibleNorm) = Witness.SquaredNorms<Interval>(claim.Units, witness.X.AsSpan());
        slopes = new Slope[witness.X.Count];

        var numbering = claim.System.Numbering;
        var sharedLoss = 0.0;
        for (var number = 0; number < (claim.Settings.SoftBounds ? numbering.Count : numbering.RowCount); number++)
        {
            NoteHardSides(numbering.At(number));
            sharedLoss += AddViolation(numbering.At(number));
        }

        for (var j = 0; j < slopes.Length; j++)
        {
            slopes[j].Add((claim.Settings.Rho + stated.BallMultiplier) * witness.X[j]);
            slopes[j].Add(claim.Units.IsFrozen(j) ? 0 : -sharedLoss * witness.X[j]);
        }
    }

    public WitnessReport Report =>
        new(
            witness.Tolerated,
            claim.Gamma - squaredNorm.Ceiling,
            Length(j => IsHeld(j) ? 0 : slopes[j].Sum),
            !Array.Exists(slopes, slope => slope.IsHeldAbove || slope.IsHeldBelow)
        );

    public Flaw? Flaw()
    {
        if (!(stated.BallMultiplier >= 0) || !(stated.Residual >= 0))
        {
            return Audit.Flaw.KktIsNegative(stated);
        }

        var isOnSphere = squaredNorm.Ceiling >= claim.Gamma * (1 - SlackShare);
        if (stated.BallMultiplier > 0 && !isOnSphere)
        {
            return Audit.Flaw.BallIsSlack(stated.BallMultiplier, squaredNorm.Ceiling, claim.Gamma);
        }

        var report = Report;
        var rounding = Length(j => slopes[j].Doubt);
        var isTooSmall = stated.Residual < report.Residual - rounding;
        var isTooLarge = report.IsResidualWhole && stated.Residual > report.Residual + rounding;
        return isTooSmall || isTooLarge ? Audit.Flaw.ResidualIsOther(report.Residual, stated.Residual) : null;
    }

    /// <summary>Slopes are halved, like the multipliers, so the gradient is twice as long.</summary>
    private double Length(Func<int, double> slope) =>
        2 * Enumerable.Range(0, slopes.Length).Select(slope).Aggregate(0.0, double.Hypot);

    /// <summary>Tells whether something that may not change can keep x_j from going downhill.</summary>
    private bool IsHeld(int j)
    {
        var goesDown = slopes[j].Sum > 0;
        var (lower, upper) = claim.Units.HardBounds(j);
        var isOnBound = witness.X[j] == (goesDown ? lower : upper);
        return isOnBound || (goesDown ? slopes[j].IsHeldBelow : slopes[j].IsHeldAbove);
    }

    private double Flexibility(Constraint constraint, double side) =>
        Witness.Flexibility(claim, constraint, side, witness.X.AsSpan(), flexibleNorm).Floor;

    private void NoteHardSides(Constraint constraint)
    {
        var (lower, upper) = claim.System.SidesOf(constraint);
        var isLowerHard = double.IsFinite(lower) && Flexibility(constraint, lower) <= 0;
        var isUpperHard = double.IsFinite(upper) && Flexibility(constraint, upper) <= 0;
        if (!isLowerHard && !isUpperHard)
        {
            return;
        }

        var row = claim.System.NormalOf(constraint);
        for (var k = 0; k < row.Length; k++)
        {
            var (rises, falls) = (row.Values[k] > 0, row.Values[k] < 0);
            slopes[row.Columns[k]].IsHeldAbove |= (isUpperHard && rises) || (isLowerHard && falls);
            slopes[row.Columns[k]].IsHeldBelow |= (isLowerHard && rises) || (isUpperHard && falls);
        }
    }

    /// <summary>
    /// Adds u_i a_ij - u_i^2 s_ij x_j to each slope. Under "all" it gives u_i^2 s_i, which is the same for all columns.
    /// </summary>
    private double AddViolation(Constraint constraint)
    {
        var violation = Violation<Interval>.Of(claim.System, constraint, witness.X.AsSpan());
        var flexibility = violation.IsNone ? 0 : Flexibility(constraint, violation.Side);
        if (flexibility <= 0)
        {
            return 0;
        }

        var weight = claim.Units.Weight(constraint);
        var u = violation.Sign * violation.Amount.Ceiling * weight / flexibility;
        var loss = claim.Units.HasFlexibleCoefficients(constraint) ? u * u / weight : 0;
        var isShared = claim.Settings.Change == ChangeMode.All;
        var row = claim.System.NormalOf(constraint);
        var doubt = ViolationShare * Tolerances.Magnitude(row, witness.X.AsSpan(), 0) * weight / flexibility;
        for (var k = 0; k < row.Length; k++)
        {
            var j = row.Columns[k];
            var unit = isShared ? 0 : claim.Units.OfCoefficient(constraint, j, row.Values[k]);
            slopes[j].Add(u * row.Values[k], doubt * row.Values[k]);
            slopes[j].Add(-loss * unit * unit * witness.X[j]);
        }

        return isShared ? loss : 0;
    }

    /// <summary>
    /// One variable's slope, how far rounding may have moved it, and in which directions a row that may not change
    /// could hold it.
    /// </summary>
    private struct Slope
    {
        public double Sum { get; private set; }

        public double Doubt { get; private set; }

        public bool IsHeldAbove { get; set; }

        public bool IsHeldBelow { get; set; }

        public void Add(double term, double doubt = 0)
        {
            Sum += term;
            Doubt += TermShare * Math.Abs(term) + Math.Abs(doubt);
        }
    }
}
