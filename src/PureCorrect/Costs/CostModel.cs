using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Costs;

/// <summary>
/// A problem as the stages see it: minimise f(x) = sum v_i(x)^2 / d_i(x) + rho |x|^2 on the domain, with d_i = Beta_i +
/// sum_j s_ij x_j^2.
/// </summary>
internal sealed record CostModel(Rows Rows, Domain Domain, Vec Beta, double Rho)
{
    private static readonly Flexibility Rigid = new Flexibility.None();

    public Flexibility Flexibility { get; init; } = Rigid;

    /// <summary>
    /// Gets the constraint that each row stands for, unless that is the system's row of the same index.
    /// </summary>
    public ValueList<Constraint>? Origins { get; init; }

    public int Size => Domain.Lower.Length;

    public bool IsConvex => Flexibility is Flexibility.None;

    /// <summary>Gets a value indicating whether every d_i is Beta_i times the same factor.</summary>
    public bool SharesDenominator => Flexibility is Flexibility.None or Flexibility.RankOne { IsShared: true };

    public Constraint Origin(int row) => Origins?[row] ?? Constraint.Row(row);

    public CostModel WithGamma(double gamma) => this with { Domain = Domain with { Gamma = gamma } };

    /// <summary>Gives the convex model in which the denominators are held at the given values.</summary>
    public CostModel WithFixedDenominators(Vec denominators) => this with { Beta = denominators, Flexibility = Rigid };

    /// <summary>Lists the rows in which nothing may change.</summary>
    public ValueList<int> HardRows()
    {
        if (!Beta.Span.Contains(0))
        {
            return [];
        }

        var denominators = Denominators(Vec.Filled(Size, 1));
        return Vectors.Indexes(Rows.Count, i => denominators[i] == 0);
    }

    /// <summary>Gives each d_i, with <paramref name="squares"/> in the place of the x_j^2.</summary>
    public Vec Denominators(Vec squares) =>
        Flexibility switch
        {
            Flexibility.RankOne rankOne => Beta.Plus(rankOne.Mask.Dot(squares), rankOne.RowScales),
            Flexibility.Entrywise entrywise => Beta.Plus(entrywise.Entries.Times(squares)),
            _ => Beta,
        };

    /// <summary>Gives sum_i u_i^2 s_ij for each column: the concave part of the cost.</summary>
    public Vec Losses(Vec u) =>
        Flexibility switch
        {
            Flexibility.RankOne rankOne => rankOne.Mask.Times(rankOne.RowScales.Dot(u.Squares())),
            Flexibility.Entrywise entrywise => entrywise.Entries.TransposeTimes(u.Squares()),
            _ => Vec.Zeros(Size),
        };

    /// <summary>
    /// Evaluates a point of the domain, with the violations that go with it or else to the last digit.
    /// </summary>
    public Candidate At(Vec x, Vec? knownViolations = null)
    {
        var violations = knownViolations ?? Rows.Violations(x);
        var denominators = Denominators(x.Squares());
        return new(x, violations, denominators, Rows.Cost(x, violations, denominators) + Rho * x.SquaredNorm());
    }

    /// <summary>Evaluates a point close to another, whose solve it takes the multipliers from.</summary>
    public Candidate Near(Candidate point, Vec x) => At(x) with { SolverMultipliers = point.SolverMultipliers };

    /// <summary>Tells whether a point costs nothing but rounding, so that no other can be better.</summary>
    public bool IsFreeAt(Candidate point) => Rho == 0 && Rows.AreMet(point);
}
