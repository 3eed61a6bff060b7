using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Costs;

/// <summary>Turns a problem into its cost model.</summary>
internal sealed class Formulation
{
    private readonly LinearSystem system;
    private readonly RepairSettings settings;
    private readonly Permissions permissions;

    private Formulation(Problem problem)
    {
        system = problem.System;
        settings = problem.Settings;
        permissions = new(system, settings);
    }

    public static CostModel Of(Problem problem) => new Formulation(problem).Build();

    private CostModel Build()
    {
        var mayDiffer = settings.SoftBounds || settings.Change == ChangeMode.Relative || !system.Matrix.IsDense;
        var (rows, origins) = mayDiffer ? Expanded() : (Rows.Of(system), null);
        var box = Domain.Box(permissions.HardBounds(isUpper: false), permissions.HardBounds(isUpper: true));
        var domain = box with { Gamma = settings.Gamma ?? double.PositiveInfinity };
        var uniform = new CostModel(rows, domain, Vec.Filled(rows.Count, 1), settings.Rho) { Origins = origins };

        var isUniform = settings is { Weights.Count: 0, ProtectedRows.Count: 0, Change: not ChangeMode.Relative };
        var convex = isUniform
            ? uniform
            : uniform with
            {
                Beta = Vec.Build(rows.Count, i => SideFlexibility(uniform, i)),
            };
        return settings.Change switch
        {
            ChangeMode.Rhs => convex,
            ChangeMode.All => convex with { Flexibility = RankOne(convex) },
            _ => convex with { Flexibility = Entrywise(convex) },
        };
    }

    /// <summary>
    /// Drops rows with no sides, turns soft bounds into rows, and splits a range whose sides are not equally flexible.
    /// </summary>
    private (Rows Rows, ValueList<Constraint>? Origins) Expanded()
    {
        var numbering = system.Numbering;
        var parts = new List<(Constraint Origin, double Lower, double Upper)>();
        var softBounds = settings.SoftBounds ? numbering.Bounds().Where(permissions.MayMove) : [];
        foreach (var constraint in numbering.Rows().Concat(softBounds))
        {
            var (lower, upper) = system.SidesOf(constraint);
            var hasUnequalSides = double.IsFinite(upper - lower) && Math.Abs(lower) != Math.Abs(upper);
            if (settings.Change == ChangeMode.Relative && hasUnequalSides)
            {
                parts.Add((constraint, lower, double.PositiveInfinity));
                parts.Add((constraint, double.NegativeInfinity, upper));
            }
            else if (double.IsFinite(lower) || double.IsFinite(upper))
            {
                parts.Add((constraint, lower, upper));
            }
        }

        ValueList<Constraint> origins = [.. parts.Select(part => part.Origin)];
        if (origins.SequenceEqual(numbering.Rows()))
        {
            return (Rows.Of(system), null);
        }

        var matrix = MatrixLayout.Normals(system.Matrix, origins.AsSpan());
        var rows = new Rows(matrix, [.. parts.Select(part => part.Lower)], [.. parts.Select(part => part.Upper)]);
        return (rows with { Tolerance = new(() => new(system)) }, origins);
    }

    /// <summary>Gives Beta_i. Where a row has two sides, they are equally flexible.</summary>
    private double SideFlexibility(CostModel model, int row)
    {
        var side = double.IsFinite(model.Rows.Upper[row]) ? model.Rows.Upper[row] : model.Rows.Lower[row];
        var unit = permissions.SideUnit(model.Origin(row), side);
        return unit * unit / permissions.Weight(model.Origin(row));
    }

    /// <summary>A soft bound has no coefficient to change, so its denominator does not grow with the others.</summary>
    private Flexibility.RankOne RankOne(CostModel model)
    {
        var mask = Vec.Build(model.Size, j => permissions.IsFrozen(j) ? 0 : 1);
        var hasSoftBounds = model.Origins is [.., { IsRow: false }];
        var scales = hasSoftBounds
            ? Vec.Build(model.Rows.Count, i => model.Origin(i).IsRow ? model.Beta[i] : 0)
            : model.Beta;
        return new(scales, mask, IsShared: !hasSoftBounds);
    }

    private Flexibility.Entrywise Entrywise(CostModel model) =>
        new(
            model.Rows.Matrix.Map(
                (i, j, value) =>
                {
                    var unit = permissions.CoefficientUnit(model.Origin(i), j, value);
                    return unit * unit / permissions.Weight(model.Origin(i));
                }
            )
        );
}
