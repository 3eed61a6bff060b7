using System.Security.Cryptography;
using PureCorrect.Audit;
using PureCorrect.Formats;

namespace PureCorrect.Tests.Auditing;

public class AuditorTests
{
    private static readonly LinearSystem Pair = Rows("x >= 1|x <= -1|y <= 5", "x free|y = 0");
    private static readonly Certificate Exact = Corrector
        .Solve(
            Pair,
            new()
            {
                Change = ChangeMode.Rhs,
                Gamma = 4,
                ProtectedRows = [2],
            }
        )
        .Value()
        .Certificate with
    {
        Witness = [0, 0],
        LowerBound = 2,
        UpperBound = 2,
        Tree = [new ProofNode.Leaf(0, [0, 1], [-1, 1])],
    };

    [Fact]
    public void NoToleranceEntersEitherBound()
    {
        Assert.Equal(new AuditReport(2, 2, null), Auditor.Check(Pair, Exact));
        Assert.Contains(
            "less than the claimed lower bound",
            Auditor
                .Check(Pair, Exact with { LowerBound = Math.BitIncrement(2), Witness = [1, 0], UpperBound = 4 })
                .Reason
        );
        Assert.Contains(
            "more than the claimed upper bound",
            Auditor.Check(Pair, Exact with { UpperBound = Math.BitDecrement(2) }).Reason
        );
        Assert.Contains(
            "outside the ball",
            Auditor.Check(Pair, Exact with { Witness = [Math.BitIncrement(2), 0] }).Reason
        );
    }

    [Fact]
    public void ExactArithmeticSettlesWhatIntervalsLeaveOpen()
    {
        var pinned = Rows("x >= 1|x <= -1|y <= 5", "x = 0|y = 0");
        var template = Exact with { Fingerprint = Fingerprint.Of(pinned) };

        // A multiplier u = k / 2^30 adds 2u - u^2 to the bound, a whole number over 2^60. The sum lies between 1 and 2,
        // so a double keeps all but its last 8 bits.
        Certificate[] tight =
        [
            .. from k in Enumerable.Range(1, 30).Select(step => 600_000_001L + 12_345_678 * step)
            let l = k + 7_777_777
            select template with
            {
                Tree = [new ProofNode.Leaf(0, [0, 1], [Math.ScaleB(-k, -30), Math.ScaleB(l, -30)])],
                LowerBound = Math.ScaleB((((k + l) << 31) - k * k - l * l) >> 8, -52),
            },
        ];
        Assert.Contains(tight, claim =>
            Auditor.Check(pinned, claim with { LowerBound = 0 }).LowerBound < claim.LowerBound
        );
        Assert.All(tight, claim => Assert.True(Auditor.Check(pinned, claim).IsValid));
        Assert.All(tight, claim =>
            Assert.False(Auditor.Check(pinned, claim with { LowerBound = Math.BitIncrement(claim.LowerBound) }).IsValid)
        );
    }

    [Fact]
    public void ASlightlyShortBasisIsPaidFor()
    {
        // The cost is 2 / (1 + y^2). Taking |x| for |y| under a basis that is too long would hide the ball's edge.
        var system = Rows("x + 0 y >= 1|x <= -1", "x free|y free");
        var honest = Corrector.Solve(system, new() { Gamma = 9 }).Value().Certificate with
        {
            Witness = [0, 0],
            UpperBound = 2,
            LowerBound = 0,
            Tree = [new ProofNode.Leaf(0, [0, 1], [-0.05, 0.05])],
        };
        Assert.All(new[] { 0.997, 1, 1.003 }, length =>
        {
            var proved = Auditor.Check(system, honest with { Basis = [length, 0, 0, length] }).LowerBound;
            AtMost(proved, 0.105);
            AtMost(0.103, proved);
        });
    }

    [Fact]
    public void TreesPastTheLimitsAreRefused()
    {
        ValueList<ProofNode> Chain(int depth) =>
            [.. Enumerable.Repeat(new ProofNode.Split(0, 0), depth), .. Enumerable.Repeat(Exact.Tree[0], depth + 1)];
        Assert.True(Auditor.Check(Pair, Exact with { Tree = Chain(Auditor.DepthLimit) }).IsValid);
        Assert.Contains(
            "deeper than 10000",
            Auditor.Check(Pair, Exact with { Tree = Chain(Auditor.DepthLimit + 1) }).Reason
        );
        Assert.Contains(
            "more than 1000000 nodes",
            Auditor.Check(Pair, Exact with { Tree = Chain(Auditor.NodeLimit) }).Reason
        );
        Assert.Contains("do not cover", Auditor.Check(Pair, Exact with { Tree = [.. Chain(3).SkipLast(1)] }).Reason);
    }

    [Theory]
    [InlineData("x >= 0|x <= 0|y <= 5", "y = 0", null)]
    [InlineData("x >= 0.001|x <= 0|y <= 5", "y = 0", "does not meet row 0")]
    [InlineData("x >= 0|x <= 0.001|y <= 5", "y = 0", "costs 2.002")]
    [InlineData("2 x >= 0|x <= 0|y <= 5", "y = 0", "row 0 that may not change")]
    [InlineData("x >= 0|x <= 0|y <= 6", "y = 0", "row 2 that may not change")]
    [InlineData("x >= 0|x <= 0|y <= 5", "y <= 1", "variable 1 that may not change")]
    [InlineData("x >= 0|x <= 1e30|y <= 5", "y = 0", "row 1 that may not change")]
    [InlineData("x >= 0|y <= 5", "y = 0", "another number of rows")]
    public void ARepairedModelMustBeTheCertifiedOne(string rows, string bounds, string reason)
    {
        var report = Auditor.Check(Pair, Exact, Rows(rows, $"x free|{bounds}"));
        Assert.Equal(reason is null, report.IsValid);
        Assert.Contains(reason ?? string.Empty, report.Reason ?? string.Empty);
    }

    [Fact]
    public void TheFingerprintIsAsSpecified()
    {
        double[] numbers = [3, 2, 1, Inf, 1, 0, 1, -Inf, -1, 1, 0, 1, -Inf, 5, 1, 1, 1, -Inf, Inf, 0, 0];
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData([.. numbers.SelectMany(BitConverter.GetBytes)])),
            Exact.Fingerprint
        );
    }

    [Theory]
    [InlineData("two-valleys.v1.certificate.json", "two-valleys.csv", 0.00828545)]
    [InlineData("workshop.v1.certificate.json", null, 0.0)]
    public void FilesOfVersionOneStillOpenWhole(string name, string example, double objective)
    {
        var stored = Path.Combine(Places.Root, "tests", "PureCorrect.Tests", "Stored");
        var model = Load(example is null ? Path.Combine(stored, "workshop.v1.model.json") : Places.Example(example));
        using var file = File.OpenRead(Path.Combine(stored, name));
        var certificate = CertificateFile.Read(file).Value();
        var report = Auditor.Check(model.System, certificate);
        Assert.Null(report.Reason);
        Near(
            example is null ? Corrector.Solve(model.System, certificate.Settings).Value().Objective : objective,
            report.LowerBound,
            2e-6
        );
        if (example is null)
        {
            Assert.Equal(Load(Places.Example("workshop.lp")), model);
        }
    }
}
