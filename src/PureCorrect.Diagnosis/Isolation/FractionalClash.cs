using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Isolation;

/// <summary>
/// Cuts the multipliers of an elastic LP down to an irreducible conflict. Where all members give way by one common
/// amount, the multipliers of a basic solution are an extreme ray, and no fewer rows and bounds balance (Gleeson and
/// Ryan, 1990).
/// </summary>
internal static class FractionalClash
{
    /// <summary>
    /// A multiplier or a slope below this share of the largest, or of its own terms, is the engine's noise.
    /// </summary>
    private const double NoiseShare = 1e-11;
    private const double SlopeNoise = 1e-9;

    /// <summary>A thinner conflict must need a move that other solvers can see, in the engine's units.</summary>
    private const double LeastMove = 1e-6;

    /// <summary>A member with a higher price is less likely to be named.</summary>
    public static Clash Of(Oracle oracle, Vec multipliers, Func<int, double> price, Budget budget)
    {
        var model = oracle.Model;
        var support = Vectors.Indexes(model.Count, k => multipliers[k] != 0);
        var answer = oracle.Spare.Solve(CommonMove(model, support, multipliers, price), budget);
        return Shows(answer) ? Read(model, support, multipliers, answer) : Described(model, multipliers);
    }

    /// <summary>
    /// With other bounds, fewer of a conflict's rows may conflict too. So each row is left out on trial, from the last
    /// basis.
    /// </summary>
    public static Clash Thinned(Oracle oracle, Clash clash, Func<int, double> price, Budget budget)
    {
        var (model, support) = (oracle.Model, clash.Members);
        var program = CommonMove(model, support, clash.Multipliers, price);
        var best = clash;
        foreach (var member in clash.MostPressed(model).Reverse().TakeWhile(_ => !budget.IsSpent))
        {
            var kept = best.Multipliers.With(member, 0);
            Vec Sides(Vec sides, double absent) =>
                Vec.Build(support.Count, at => kept[support[at]] == 0 ? absent : sides[at]);
            var answer =
                best.Multipliers[member] == 0
                    ? Answer.None
                    : oracle.Spare.Solve(
                        program with
                        {
                            RowLower = Sides(program.RowLower, double.NegativeInfinity),
                            RowUpper = Sides(program.RowUpper, double.PositiveInfinity),
                        },
                        budget
                    );
            best = Shows(answer) && answer.Objective > LeastMove ? Read(model, support, kept, answer) : best;
        }

        return best;
    }

    public static Clash Described(ElasticModel model, Vec multipliers)
    {
        var slopes = model.Rows.Matrix.AccurateTransposeTimes(multipliers);
        var sizes = model.Rows.Matrix.ColumnSquares(multipliers.Squares()).Map(Math.Sqrt);
        var bounds =
            from j in Enumerable.Range(0, slopes.Length)
            where Math.Abs(slopes[j]) > SlopeNoise * sizes[j]
            where double.IsFinite(slopes[j] > 0 ? model.Box.Lower[j] : model.Box.Upper[j])
            select new VariableBound(j, IsUpper: slopes[j] < 0);
        var members = Vectors.Indexes(model.Count, k => multipliers[k] != 0);
        return new(members, Sketch.Single(Draft.Of(model.Members, multipliers, model.Box)))
        {
            Bounds = [.. bounds],
            Multipliers = multipliers,
        };
    }

    private static bool Shows(Answer answer) => answer.IsOptimal && answer.Objective > 0;

    private static Clash Read(ElasticModel model, ValueList<int> support, Vec signs, Answer answer)
    {
        var noise = NoiseShare * answer.Multipliers.MaxAbs();
        var reduced = new double[model.Count];
        foreach (var (at, k) in support.Index())
        {
            var isReal = answer.Multipliers[at] * Math.Sign(signs[k]) > noise;
            reduced[k] = isReal ? answer.Multipliers[at] * model.Scaling.RowFactors[k] : 0;
        }

        return Described(model, Vec.Own(reduced)) with
        {
            IsIrreducible = true,
        };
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
            var row = model.Scaled.Matrix.Row(k);
            var sign = Math.Sign(multipliers[k]);
            List<(int, double)> terms =
            [
                (move, -sign * price(k)),
                .. row.Columns.ToArray().Zip(row.Values.ToArray(), (j, value) => (Place(j), value)),
            ];
            builder.AddRow(
                sign > 0 ? double.NegativeInfinity : model.Scaled.Lower[k],
                sign > 0 ? model.Scaled.Upper[k] : double.PositiveInfinity,
                terms
            );
        }

        return builder.Build();
    }
}
