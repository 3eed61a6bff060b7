using PureCorrect.Audit;

namespace PureCorrect.Tests.Auditing;

/// <summary>On random certificates the auditor derives what the specification says, and rejects a hair more.</summary>
public class AgreementTests
{
    private const int Draws = 4000;
    private const double Hair = 1e-9;

    private static readonly ValueList<double>[] Bases =
    [
        [],
        [],
        [0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1],
        [0.996, 0, 0, 0, 0, -0.996, 0, 0.996, 0],
        [1, 0.004, 0, 0, 1.002, 0, 0, 0, -1],
    ];

    [Fact]
    public void OnSquares()
    {
        var positive = 0;
        foreach (var draw in Enumerable.Range(0, Draws).Select(seed => new Draw(seed)))
        {
            var system = draw.System();
            var certificate = Squares(draw, system);
            var second = new SecondChecker(system, certificate);
            var (cost, report) = (
                second.Cost(certificate.Witness),
                Auditor.CheckPoint(system, certificate, certificate.Witness)
            );
            Assert.Equal(double.IsFinite(cost), report.IsValid);
            if (!report.IsValid)
            {
                continue;
            }

            var bound = Math.Min(cost, second.LowerBound());
            Near(cost, report.UpperBound, Hair, 1e-200);
            Near(bound, report.LowerBound, Hair, Hair);
            Assert.Contains(
                "claimed lower bound",
                Auditor.Check(system, certificate with { LowerBound = bound + Hair * (1 + bound) }).Reason
            );
            positive += bound > 0 && bound < cost ? 1 : 0;
        }

        AtMost(Draws / 20, positive);
    }

    [Fact]
    public void OnSides()
    {
        var positive = 0;
        foreach (var draw in Enumerable.Range(0, Draws).Select(seed => new Draw(seed)))
        {
            var system = draw.System();
            var certificate = Sides(draw, system);
            var (second, integers) = (new SecondSideChecker(system, certificate), certificate.Settings.IntegerColumns);
            var report = SideAuditor.Check(system, integers, certificate);
            var isMet = Line.Of(system)
                .All(line => line.Violation(certificate.Witness) == 0 || certificate.Moved.Contains(line.Number));
            Assert.Equal(isMet, report.IsValid);
            if (!isMet)
            {
                continue;
            }

            Assert.All(certificate.Tiers, (tier, k) =>
            {
                Assert.Equal(second.Cost(tier.Priority), report.Tiers[k].UpperBound);
                Near(Math.Min(second.Cost(tier.Priority), second.Bound(tier)), report.Tiers[k].LowerBound, Hair);
            });

            // A lower tier's bound assumes that the tiers above are at their best, so it counts in full only then.
            var sum = report.Tiers.Sum(tier => tier.LowerBound);
            var areClosed = report.Tiers.SkipLast(1).All(tier => tier.LowerBound >= tier.UpperBound);
            Near(areClosed ? sum : Math.Min(sum, report.LowerBound), report.LowerBound, Hair);
            Assert.Equal(report.Tiers.Sum(tier => tier.UpperBound), report.UpperBound);
            Assert.False(
                SideAuditor
                    .Check(system, integers, certificate with { LowerBound = sum * (1 + Hair) + double.Epsilon })
                    .IsValid
            );
            Assert.False(
                SideAuditor
                    .Check(system, integers, certificate with { UpperBound = Math.BitDecrement(report.UpperBound) })
                    .IsValid
            );
            positive += report.LowerBound > 0 && report.LowerBound < report.UpperBound ? 1 : 0;
        }

        AtMost(Draws / 20, positive);
    }

    [Fact]
    public void OnConflicts()
    {
        var verdicts = Enumerable
            .Range(0, Draws)
            .Select(seed =>
            {
                var draw = new Draw(seed);
                var system = draw.System();
                var sides = Sides(draw, system);
                var (integers, trees) = (sides.Settings.IntegerColumns, sides.Tiers[0].Trees);
                var second = new SecondSideChecker(
                    system,
                    sides with
                    {
                        Settings = new() { IntegerColumns = integers },
                    }
                );
                var isProved = trees.SelectMany(second.Leaves).All(end => end.Least > 0);
                Assert.Equal(
                    isProved,
                    SideAuditor
                        .Check(system, integers, new ConflictCertificate(sides.Fingerprint, integers, trees))
                        .IsValid
                );
                return isProved;
            });
        AtMost(Draws / 50, verdicts.Count(isProved => isProved));
    }

    private static ValueList<double> Point(Draw draw, LinearSystem system) =>
        [
            .. Enumerable
                .Range(0, Draw.ColumnCount)
                .Select(j =>
                    draw.Chance(0.1) ? draw.Number(2) : Math.Clamp(draw.Number(2), system.Lower[j], system.Upper[j])
                ),
        ];

    private static List<T> Tree<T>(Draw draw, Func<T> split, Func<T> leaf, int depth = 2) =>
        depth > 0 && draw.Chance(0.4)
            ? [split(), .. Tree(draw, split, leaf, depth - 1), .. Tree(draw, split, leaf, depth - 1)]
            : [leaf()];

    private static Certificate Squares(Draw draw, LinearSystem system)
    {
        var basis = draw.Of(Bases);
        var settings = new RepairSettings
        {
            Change = basis.Count > 0 ? draw.Of(ChangeMode.All, ChangeMode.Rhs) : draw.Of(Enum.GetValues<ChangeMode>()),
            Gamma = draw.Of(2, 4, 9, Inf),
            Rho = draw.Of(0, 0, 0.125),
            Weights = draw.Weights(),
            ProtectedRows = draw.Some(Draw.RowCount, 0.1),
            FrozenColumns = draw.Some(Draw.ColumnCount, basis.Count > 0 ? 0 : 0.3),
            SoftBounds = draw.Chance(0.3),
            ProtectedBounds = draw.Bounds(),
        };
        var x = Point(draw, system);
        ProofNode Leaf()
        {
            var listed = draw.Multipliers(system, x).Where(_ => draw.Chance(0.8)).ToList();
            var mu = settings.Gamma < Inf ? draw.Of(0, 0, 0.125) : 0;
            var leaf = new ProofNode.Leaf(
                mu,
                [.. listed.Select(entry => entry.Number)],
                [.. listed.Select(entry => entry.Value / 4)]
            );
            return draw.Chance(0.3) ? leaf with { Point = x, Scale = 1.0 / 32 } : leaf;
        }

        var tree = Tree(draw, () => new ProofNode.Split(draw.Of(0, 1, 2), draw.Number(2)), Leaf);
        return new(settings, Fingerprint.Of(system), x, new(0, 0), 0, double.MaxValue, basis, [.. tree]);
    }

    private static SideCertificate Sides(Draw draw, LinearSystem system)
    {
        var settings = new SideSettings
        {
            Cost = draw.Of(SideCost.Absolute, SideCost.Count),
            Weights = draw.Weights(),
            ProtectedRows = draw.Some(Draw.RowCount, 0.1),
            SoftBounds = draw.Chance(0.2),
            ProtectedBounds = draw.Bounds(),
            Priorities = draw.Chance(0.5) ? [] : [.. system.RowLower.Select(_ => draw.Of(-1, 0, 1))],
            IntegerColumns = draw.Of<ValueList<int>>([0], [0, 1]),
        };
        ValueList<double> x =
        [
            .. Point(draw, system)
                .Select((value, j) => settings.IntegerColumns.Contains(j) ? Math.Round(value) : value),
        ];
        DualNode Leaf()
        {
            var listed = draw.Multipliers(system, x);
            return new DualNode.Leaf(
                [.. listed.Select(entry => entry.Number)],
                [.. listed.Select(entry => new System.Numerics.BigInteger(4 * entry.Value))]
            );
        }

        DualTree DualTree() => new([.. Tree(draw, () => new DualNode.Split(0, Math.Round(draw.Number(2))), Leaf)]);
        var bare = new SideCertificate(settings, Fingerprint.Of(system), x, [], 0, double.MaxValue, []);
        var second = new SecondSideChecker(system, bare);
        return bare with
        {
            Moved =
            [
                .. second
                    .Movable.Where(line => line.Violation(x) != 0 && draw.Chance(0.97))
                    .Select(line => line.Number),
            ],
            Tiers =
            [
                .. second.Priorities.Select(priority => new TierProof(
                    priority,
                    [DualTree(), DualTree()],
                    settings.Cost == SideCost.Count ? [draw.Of(0, 0.5, 1), draw.Of(0.25, 1)] : []
                )),
            ],
        };
    }
}
