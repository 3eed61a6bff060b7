using PureCorrect.Audit;
using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Interior;

namespace PureCorrect.Tests.Library;

/// <summary>Models with too many zeros to be stored in full, on which boxes are shaved and columns sifted.</summary>
public class SparseSearchTests
{
    private const int StepLimit = 40;

    /// <summary>A shave that the auditor did not accept would leave the proved bound below the search's own.</summary>
    [Fact]
    public void TheAuditorProvesWhatTheSearchBelieves()
    {
        var shaved = 0;
        ChangeMode[] modes = [ChangeMode.All, ChangeMode.Nonzeros, ChangeMode.Relative];
        Assert.All(Enumerable.Range(0, 48), seed =>
        {
            var system = Transport(seed, sources: 3, sinks: 5);
            var settings = new RepairSettings
            {
                Change = modes[seed % 3],
                ProtectedRows = seed % 4 == 1 ? [0] : [],
                FrozenColumns = seed % 5 == 2 ? [1, 2] : [],
                SoftBounds = seed % 8 == 3,
                Rho = seed % 7 >= 5 ? 1e-5 : 0,
                Gamma = seed % 7 == 6 ? Inf : null,
            };
            var states = Corrector.Run(Problem.Create(system, settings).Value()).Value();
            var state = states.TakeWhile(state => state.Nodes < StepLimit).Last();
            var repair = state.ToRepair().Value();
            Assert.True(Auditor.Check(system, repair.Certificate).IsValid);
            AtMost(state.LowerBound, repair.LowerBound, 1e-7);
            shaved += repair.Certificate.Tree.Count > 2 * StepLimit ? 1 : 0;
        });
        AtMost(20, shaved);
    }

    /// <summary>Splits and single rows alone leave a gap of 2% here after as many regions.</summary>
    [Fact]
    public void TheRelaxationsMultipliersShaveTheBoxDownToTheOptimum()
    {
        var system = Assignment(size: 6);
        var states = Corrector.Run(Problem.Create(system, new() { Change = ChangeMode.Nonzeros }).Value()).Value();
        var repair = states.TakeWhile(state => state.Nodes < 2500).Last().ToRepair().Value();
        Assert.Equal(RepairStatus.Optimal, repair.Status);
        Assert.True(Auditor.Check(system, repair.Certificate).IsValid);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(50.0)]
    public void SiftingFindsTheMinimumOfAllColumns(double? gamma)
    {
        var problem = Problem
            .Create(Transport(1, sources: 60, sinks: 70), new() { Change = ChangeMode.Rhs, Gamma = gamma })
            .Value();
        var model = Formulation.Of(problem);
        var (sifted, isFinal) = Sifting.Run(model).Last();
        var repair = Corrector.Solve(problem.System, problem.Settings).Value();
        Assert.Equal((true, true, RepairStatus.Optimal), (Sifting.Suits(model), isFinal, repair.Status));
        Near(InteriorPoint.Solve(LeastSquares.Of(model)).Point.Cost, sifted.Point.Cost, 1e-7);
        Near(sifted.Point.Cost, repair.Objective, 1e-7);
    }

    /// <summary>Every task needs an agent, on a budget that is less than the cheapest would cost.</summary>
    private static LinearSystem Assignment(int size)
    {
        var random = new Random(1);
        var indexes = Enumerable.Range(0, size).ToList();
        string Sum(Func<int, string> term) => string.Join(" + ", indexes.Select(term));
        var agents = indexes.Select(i => $"{Sum(j => $"x{i}_{j}")} <= 1");
        var tasks = indexes.Select(j => $"{Sum(i => $"x{i}_{j}")} = 1");
        var budget = $"{Sum(i => Sum(j => $"{random.Next(10, 40)} x{i}_{j}"))} <= {12 * size}";
        return Rows(string.Join('|', [.. agents, .. tasks, budget]));
    }

    /// <summary>Each route loses a share of its load, and the sinks want more than the sources have.</summary>
    private static LinearSystem Transport(int seed, int sources, int sinks)
    {
        var random = new Random(seed);
        string Sum(int count, Func<int, string> term) => string.Join(" + ", Enumerable.Range(0, count).Select(term));
        string Supply(int i) => $"{Sum(sinks, j => $"x{i}_{j}")} <= {random.Next(20, 30)}";
        string Demand(int j) => $"{Sum(sources, i => $"0.{random.Next(50, 99)} x{i}_{j}")} >= {random.Next(15, 35)}";
        var supplies = Enumerable.Range(0, sources).Select(Supply);
        var demands = Enumerable.Range(0, sinks).Select(Demand);
        return Rows(string.Join('|', supplies.Concat(demands)));
    }
}
