using PureCorrect.Costs;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Slips;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Suspects;

/// <summary>
/// Tests edits against some of a model's rows. Each failed test leaves multipliers that rule out others.
/// </summary>
internal sealed class Trial(Oracle oracle, Func<int, bool> isInScope)
{
    /// <summary>
    /// One search for whole numbers gets this share of the time left, so that a hard one does not end the trials.
    /// </summary>
    private const double WholeShare = 0.3;

    private readonly List<Refutation> refutations = [];
    private readonly Vec elastic = Vec.Build(oracle.Model.Count, k => isInScope(k) ? oracle.Model.EvenPrices[k] : 0);

    private ElasticModel Model => oracle.Model;

    private Vec Rigid => elastic.Map(price => price > 0 ? double.PositiveInfinity : 0);

    public void Learn(Vec multipliers)
    {
        if (multipliers.Length > 0)
        {
            refutations.Add(new(Model, multipliers));
        }
    }

    public bool IsOpen(Edit edit) => !refutations.Exists(refutation => refutation.Survives(edit));

    /// <summary>Tells whether the engine finds a solution after the edit.</summary>
    public bool Confirms(Edit edit, Budget budget)
    {
        if (!IsOpen(edit))
        {
            return false;
        }

        var fractional = Ask(new(elastic), edit, budget);
        if (!fractional.IsFree)
        {
            Learn(fractional.Multipliers);
            return false;
        }

        return Model.Integers.Count == 0 || Ask(new(Rigid) { IsWhole = true }, edit, budget.Share(WholeShare)).HasPoint;
    }

    /// <summary>Gives the least move of one row's side that is enough, or null if none is found.</summary>
    public Edit? LeastMove(int member, Budget budget)
    {
        var question = new Question(Rigid.With(member, 1));
        var answer = oracle.AskSharply(question, budget);
        if (answer.IsOptimal && Model.Integers.Count > 0)
        {
            answer = oracle.Polished(
                question,
                oracle.Ask(question with { IsWhole = true }, budget.Share(WholeShare)),
                budget
            );
        }

        if (!answer.HasPoint || answer.IsFree)
        {
            return null;
        }

        var x = oracle.Snapped(answer);
        var violation = Model.Rows.Violations(x)[member];
        var side = Model.Rows.Side(member, violation);
        var place = Place.Sides(Model.System, Model.Members[member].Index).FirstOrDefault(place => place.Value == side);
        var moved = NewSide.Of(
            side,
            violation,
            Model.Rows.Magnitude(member, violation, x),
            Model.Rows.IsEquality(member)
        );
        return place is null || moved == side ? null : new(place, place.Sense, moved);
    }

    private Relaxed Ask(Question question, Edit edit, Budget budget)
    {
        var (row, j) = (edit.Place.Row, edit.Place.Column);
        if (edit.Place.Kind == SuspectKind.Bound)
        {
            var (lower, upper) = edit.Applied(Model.Box.Lower[j], Model.Box.Upper[j]);
            return oracle.Ask(
                question with
                {
                    Box = Domain.Box(Model.Box.Lower.With(j, lower), Model.Box.Upper.With(j, upper)),
                },
                budget
            );
        }

        var k = Model.MemberOf(Constraint.Row(row));
        var factor = Model.Scaling.RowFactors[k];
        var sides = edit.Applied(Model.Rows.Lower[k], Model.Rows.Upper[k]);
        var posed = Model.Pose(question);
        var edited = posed with
        {
            RowLower = posed.RowLower.With(k, factor * sides.Lower),
            RowUpper = posed.RowUpper.With(k, factor * sides.Upper),
            Patch =
                edit.Place.Kind == SuspectKind.Coefficient
                    ? (k, j, factor * edit.Value * Model.Scaling.ColumnSizes[j])
                    : null,
        };
        return oracle.Ask(question, edited, budget);
    }
}
