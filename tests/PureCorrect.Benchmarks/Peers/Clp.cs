using System.Text.RegularExpressions;
using PureCorrect.Formats;

namespace PureCorrect.Benchmarks.Peers;

/// <summary>
/// clp's barrier method on the quadratic program that equals a repair of the right-hand sides: min |p|^2 with Ax - p
/// between the sides.
/// </summary>
internal static partial class Clp
{
    public const double SecondsLimit = 60;

    public static (double Seconds, string Objective) Solve(NamedModel model)
    {
        var (system, path) = (model.System, Workspace.File("clp.mps"));
        var (m, n) = (system.RowCount, system.ColumnCount);
        var matrix = Problems.Value(
            ConstraintMatrix.FromEntries(
                m,
                n + m,
                [.. system.Matrix.Entries(), .. Enumerable.Range(0, m).Select(i => (i, n + i, -1.0))]
            )
        );
        var program = Problems.Value(
            LinearSystem.Create(
                matrix,
                system.RowLower,
                system.RowUpper,
                [.. system.Lower, .. Vec.Filled(m, double.NegativeInfinity)],
                [.. system.Upper, .. Vec.Filled(m, double.PositiveInfinity)]
            )
        );
        using (var file = File.Create(path))
        {
            Problems.Value(
                ModelFile.Write(
                    new(
                        program,
                        [.. Enumerable.Range(0, m).Select(i => $"r{i}")],
                        [.. Enumerable.Range(0, n + m).Select(j => $"x{j}")]
                    ),
                    ModelFormat.Mps,
                    file
                )
            );
        }

        var squares = Enumerable.Range(n, m).Select(j => $"x{j}").Select(name => $"    {name, -8}  {name, -8}  2\n");
        File.WriteAllText(path, File.ReadAllText(path).Replace("ENDATA", $"QUADOBJ\n{string.Concat(squares)}ENDATA"));
        var (seconds, output) = Timing.Median(() => Timing.Process("clp", [path, "-barrier"], SecondsLimit));
        var verdict = Verdict().Match(output) is { Success: true } match ? match.Groups[1].Value : "none";
        return seconds >= SecondsLimit ? (SecondsLimit, "none at the cap") : (seconds, verdict);
    }

    [GeneratedRegex(@"^(\w+ objective \S+) - \d+ iterations", RegexOptions.Multiline)]
    private static partial Regex Verdict();
}
