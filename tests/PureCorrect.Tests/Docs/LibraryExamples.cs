using PureCorrect.Audit;
using PureCorrect.Diagnosis;
using PureCorrect.Formats;
using PureCorrect.Paper;

namespace PureCorrect.Tests.Docs;

/// <summary>The examples of docs/library.md, word for word, with a console that a test can read.</summary>
public sealed class LibraryExamples(TextWriter console)
{
    private TextWriter Console => console;

    public void ByNames()
    {
        var wood = new LinearRow("wood", [(2, "chairs"), (4, "tables")], Upper: 20);
        var order = new LinearRow("order", [(1, "chairs"), (1, "tables")], Lower: 12);
        var model = LinearModel.Create([new("chairs"), new("tables")], [wood, order]).OrThrow();
        var repair = Corrector.Solve(model.System, new() { Change = ChangeMode.Rhs }).OrThrow();
        var change = model.ChangesByName(repair.Changes)["wood"];
        Console.WriteLine($"{repair.Status}: wood <= {change.Upper:G3}"); // Optimal: wood <= 20.8
    }

    public void Diagnosing()
    {
        Variable[] weeks = [new("w1"), new("w2"), new("w3"), new("w4")];
        LinearRow[] milk =
        [
            .. weeks.Zip([52000, 48000, 51, 49000], (week, litres) =>
                new LinearRow($"milk({week.Name})", [(1, week.Name)], Upper: litres)
            ),
        ];
        var orders = new LinearRow("orders", [.. weeks.Select(week => (1.0, week.Name))], Lower: 182000);
        var model = LinearModel.Create([.. weeks], [.. milk, orders]).OrThrow();
        var suspect = Diagnoser.Diagnose(model).OrThrow().Suspects[0];
        Console.WriteLine($"{model.RowNames[suspect.Row.Value]}: {suspect.After}"); // milk(w3): 51000
    }

    public void RepairAndAudit()
    {
        double[,] a =
        {
            { -2, 0 },
            { -3, -3 },
            { 3, 2 },
        };
        double[] b = [1, -1, 0];
        var summary =
            from repair in Corrector.Solve(a, b, new RepairSettings { Gamma = 100 })
            from repaired in repair.RepairedSystem()
            let audit = Auditor.Check(repair.System, repair.Certificate, repaired)
            select $"{repair.Status} {repair.Changes.Count} {audit.IsValid}";
        Console.WriteLine(summary.IfLeft(error => error.Message)); // Optimal 3 True
    }

    public void TheGeneralModel()
    {
        var none = double.PositiveInfinity;
        var settings = new RepairSettings { Change = ChangeMode.Rhs, ProtectedRows = [0] };
        var moved =
            from matrix in ConstraintMatrix.FromEntries(2, 2, [(0, 0, 1), (0, 1, 1), (1, 0, 1)])
            from system in LinearSystem.Create(matrix, rowLower: [4, 7], rowUpper: [4, none], lower: [0, 0])
            from repair in Corrector.Solve(system, settings)
            select Math.Round(repair.Changes[0].Lower, 9);
        Console.WriteLine(moved.IfLeft(double.NaN)); // 4
    }

    public void StoppingWhenYouLike()
    {
        double[,] a =
        {
            { 1 },
            { -1 },
        };
        var clock = System.Diagnostics.Stopwatch.StartNew();
        var status =
            from system in LinearSystem.Inequalities(a, [-1, -1])
            from problem in Problem.Create(system)
            from states in Corrector.Run(problem, new SolveOptions { Effort = SolveEffort.Unlimited })
            from repair in states.TakeWhile((_, k) => k == 0 || clock.Elapsed.TotalSeconds < 60).Last().ToRepair()
            select repair.Status;
        Console.WriteLine(status); // Right(Optimal)
    }

    public void Files()
    {
        using var input = new MemoryStream("x,sense,rhs\n1,>=,3\n1,<=,1"u8.ToArray());
        using var output = new MemoryStream();
        var warnings =
            from model in ModelFile.Read(input).MapLeft(issue => issue.Message)
            from system in Corrector
                .Solve(model.System)
                .Bind(repair => repair.RepairedSystem())
                .MapLeft(error => error.Message)
            from written in ModelFile
                .Write(model with { System = system }, ModelFormat.Lp, output)
                .MapLeft(issue => issue.Message)
            select written.Count;
        Console.WriteLine(warnings); // Right(0)
    }

    public void AnotherSolversAnswer()
    {
        var wood = new LinearRow("wood", [(2, "chairs"), (4, "tables")], Lower: 20);
        var model = LinearModel.Create([new("chairs"), new("tables")], [wood]).OrThrow() with { Costs = [3, 5] };
        var answer = new SolverAnswer(Statement.Optimal) { X = new([0, 5]), Duals = new([1.25]) };
        var report = AnswerAuditor.Check(model, answer);
        Console.WriteLine($"{report.Shown} {report.Bound} {report.IsExact}"); // Optimal 25 True
    }

    public void ThePapersFunctions()
    {
        double[,] a =
        {
            { -2, 0 },
            { -3, -3 },
            { 3, 2 },
        };
        var alphas =
            from system in LinearSystem.Inequalities(a, [1, -1, 0])
            from states in Bisection.Run(system, gamma: 100)
            select string.Join(' ', states.Take(2).Select(state => state.Point.Alpha));
        Console.WriteLine(alphas); // Right(51 76)
    }
}
