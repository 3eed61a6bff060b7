using LanguageExt;
using MathNet.Numerics.LinearAlgebra;
using PureCorrect.Formats;

namespace PureCorrect.Benchmarks;

/// <summary>The seeded and the public problems that both sides solve.</summary>
internal static class Problems
{
    public static string Models => Path.Combine(Workspace.Root, "..", "shared", "models");

    public static IEnumerable<(string Name, string Change, string Gamma, bool IsConvex)> References =>
        Table("expected.csv").Select(cells => (cells[0], cells[1], cells[2], cells[4].Length > 0));

    public static TRight Value<TLeft, TRight>(Either<TLeft, TRight> result) =>
        result.IfLeft(error => throw new InvalidOperationException($"{error}"));

    public static string PathOf(string name) =>
        Directory.GetFiles(Models, $"{name}.mps.gz", SearchOption.AllDirectories)[0];

    /// <summary>Reads a table of reference values, without its header.</summary>
    public static IEnumerable<string[]> Table(string file) =>
        File.ReadLines(Path.Combine(Models, file)).Skip(1).Select(line => line.Split(','));

    public static NamedModel Load(string path)
    {
        using var stream = File.OpenRead(path);
        return Value(ModelFile.ReadWith(stream, new() { Format = ModelFile.FormatOf(path), BoundsSet = "all" }));
    }

    /// <summary>The examples that come with glpsol are models of many fields, with names of another style.</summary>
    public static NamedModel FromGlpk(string name)
    {
        const string Examples = "/usr/share/doc/glpk-utils/examples";
        var path = Workspace.File($"{name}.lp");
        Timing.Process("glpsol", ["--math", Path.Combine(Examples, $"{name}.mod"), "--check", "--wlp", path]);
        return File.Exists(path) ? Load(path) : throw new DirectoryNotFoundException(Examples);
    }

    public static string Written(LinearSystem system, ModelFormat format, string name)
    {
        var model = new NamedModel(
            system,
            [.. system.RowLower.Select((_, i) => $"r{i}")],
            [.. system.Lower.Select((_, j) => $"x{j}")]
        );
        var path = Workspace.File($"{name}.{format}");
        using var file = File.Create(path);
        Value(ModelFile.Write(model, format, file));
        return path;
    }

    public static Problem InBall(LinearSystem system, double gamma) =>
        Value(Problem.Create(system, new() { Gamma = gamma }));

    /// <summary>
    /// Builds Ax &lt;= b with singular values spread evenly in the logarithm, in a random basis, and b = A x0 + noise
    /// with |x0| = 1. The noise is small beside the least singular value, so the optimum is interior for gamma = 100,
    /// and the ball binds for gamma = 1/4.
    /// </summary>
    public static LinearSystem Dense(int rows, int columns, double condition)
    {
        var random = new Random(1);
        Vec Normal(int count) => Vec.Build(count, _ => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1));
        var rotation = Matrix<double>.Build.Dense(columns, columns, Normal(columns * columns).ToArray()).QR().Q;
        var mixing = new ConstraintMatrix(
            columns,
            columns,
            rotation.MapIndexed((_, j, value) => value * Math.Pow(condition, j / (columns - 1.0))).ToRowMajorArray()
        );
        var values = new double[rows * columns];
        for (var i = 0; i < rows; i++)
        {
            mixing.Times(Normal(columns)).Span.CopyTo(values.AsSpan(i * columns));
        }

        var a = new ConstraintMatrix(rows, columns, values);
        return Value(
            LinearSystem.Create(
                a,
                ValueList.Repeat(double.NegativeInfinity, rows),
                a.Times(Normal(columns).WithSquaredNorm(1)).Plus(0.3, Normal(rows)).ToValueList()
            )
        );
    }

    /// <summary>
    /// Builds a banded system with five entries a row, twice as many rows as variables, and x &gt;= 0.
    /// </summary>
    public static LinearSystem Banded(int rows)
    {
        var (columns, random, entries) = (rows / 2, new Random(1), new (int Row, int Column, double Value)[5 * rows]);
        for (var k = 0; k < entries.Length; k++)
        {
            entries[k] = (k / 5, Math.Min(columns - 5, k / 10) + k % 5, Math.Round(2 * random.NextDouble() - 1, 6));
        }

        var matrix = Value(ConstraintMatrix.FromEntries(rows, columns, entries));
        return Value(
            LinearSystem.Create(
                matrix,
                ValueList.Repeat(double.NegativeInfinity, rows),
                Vec.Build(rows, _ => Math.Round(random.NextDouble() - 0.7, 6)).ToValueList(),
                ValueList.Repeat(0, columns)
            )
        );
    }
}
