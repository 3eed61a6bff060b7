using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Exact;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Conflicts;

/// <summary>
/// A conflict in fractions is irreducible exactly when its multipliers are an extreme ray: no other multipliers on the
/// same members balance (Gleeson and Ryan, 1990).
/// </summary>
internal static class ExtremeRay
{
    /// <summary>A multiplier below this share of the largest, in the engine's units, is noise.</summary>
    private const double NoiseShare = 1e-11;

    /// <summary>One step of the elimination counts as this many visits.</summary>
    private const int VisitsPerOperation = 4;

    /// <summary>
    /// Tells whether a ray is extreme. It is if its rows, without the variables that lean on a bound, are dependent in
    /// just one way. Then any fewer members are independent, and so can hold.
    /// </summary>
    public static bool Is(LinearSystem system, FarkasRay ray, Solver solver)
    {
        if (ray.Rows.Count == 1)
        {
            return true;
        }

        var bounded = ray.Bounds.Select(bound => bound.Column).ToHashSet();
        var rows = ray.Rows.Select(row => system.Matrix.Nonzeros(row).Where(entry => !bounded.Contains(entry.Column)));
        var (rank, operations) = ModularRank.Of(
            rows,
            solver.WorkLeft / WorkUnits.Visit / VisitsPerOperation,
            solver.Stop
        );
        solver.Spend(operations * VisitsPerOperation * WorkUnits.Visit);
        return rank >= ray.Rows.Count - 1;
    }

    /// <summary>
    /// Cuts the multipliers of an elastic LP down to an extreme ray. Where all their rows give way by one common
    /// amount, the multipliers of a basic solution are one. A member with a higher price is less likely to be named.
    /// </summary>
    public static FarkasRay? Of(ElasticModel model, Vec multipliers, Func<int, double> price, Solver solver)
    {
        var support = Vectors.Indexes(multipliers.Length, k => multipliers[k] != 0);
        var answer = solver.Solve(CommonMove(model, support, multipliers, price));
        var reduced = answer is Answer.Feasible { Bound: > 0, Multipliers: { Length: > 0 } u }
            ? Read(model, support, multipliers, u)
            : multipliers;
        var held = model.Holding(k => reduced.Length > 0 && reduced[k] != 0).System;
        double Multiplier(int row) =>
            model.MemberOf(Constraint.Row(row)) is >= 0 and var k && reduced.Length > 0 ? reduced[k] : 0;
        return FarkasRay.Of(held, Vec.Build(held.RowCount, Multiplier));
    }

    private static Vec Read(ElasticModel model, ValueList<int> support, Vec signs, Vec u)
    {
        var noise = NoiseShare * u.MaxAbs();
        var reduced = new double[model.Count];
        foreach (var (at, k) in support.Index())
        {
            reduced[k] = u[at] * Math.Sign(signs[k]) > noise ? u[at] * model.Scaling.RowFactors[k] : 0;
        }

        return Vec.Own(reduced);
    }

    private static LinearProgram CommonMove(
        ElasticModel model,
        ValueList<int> support,
        Vec multipliers,
        Func<int, double> price
    )
    {
        var builder = new ProgramBuilder();
        var move = builder.AddColumn(0, double.PositiveInfinity, 1);
        var places = new Dictionary<int, int>();
        int Place(int j)
        {
            var size = model.Scaling.ColumnSizes[j];
            return places.TryGetValue(j, out var place)
                ? place
                : places[j] = builder.AddColumn(model.Box.Lower[j] / size, model.Box.Upper[j] / size, 0);
        }

        foreach (var k in support)
        {
            var sign = Math.Sign(multipliers[k]);
            builder.AddRow(
                sign > 0 ? double.NegativeInfinity : model.Scaled.Lower[k],
                sign > 0 ? model.Scaled.Upper[k] : double.PositiveInfinity,
                [
                    (move, -sign * price(k)),
                    .. model.Scaled.Matrix.Nonzeros(k).Select(entry => (Place(entry.Column), entry.Value)),
                ]
            );
        }

        return builder.Build();
    }
}
