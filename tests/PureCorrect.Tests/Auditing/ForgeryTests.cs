using PureCorrect.Audit;

namespace PureCorrect.Tests.Auditing;

/// <summary>Certificates of squares that are false in just one respect, each beside the true one.</summary>
public class ForgeryTests
{
    private static readonly LinearSystem Pair = Rows("x + 0 y >= 1|x <= -1|2 y <= 4", "x free|y free");
    private static readonly ProofNode.Leaf Leaf = new(0, [0, 1], [-1, 1]);
    private static readonly Certificate True = new(
        new()
        {
            Change = ChangeMode.Rhs,
            Gamma = 9,
            ProtectedRows = [2],
        },
        Fingerprint.Of(Pair),
        [0, 0],
        new(0, 0),
        1,
        3,
        [],
        [Leaf]
    );

    private static readonly Dictionary<string, Certificate> Forgeries = new()
    {
        ["another model"] = True with
        {
            Fingerprint = Fingerprint.Of(Rows("x + 0 y >= 1|x <= -1|2 y <= 5", "x free|y free")),
        },
        ["no gamma"] = True with { Settings = True.Settings with { Gamma = null } },
        ["a negative weight"] = True with { Settings = True.Settings with { Weights = [1, 1, -1] } },
        ["a lower bound that is no number"] = True with { LowerBound = double.NaN },
        ["an upper bound that is no number"] = True with { UpperBound = double.NaN },
        ["a short witness"] = True with { Witness = [0] },
        ["a basis with a frozen column"] = True with
        {
            Basis = [1, 0, 0, 1],
            Settings = True.Settings with { FrozenColumns = [1] },
        },
        ["a basis under nonzeros"] = True with
        {
            Basis = [1, 0, 0, 1],
            LowerBound = 0,
            Settings = True.Settings with { Change = ChangeMode.Nonzeros },
        },
        ["a skewed basis"] = True with { Basis = [1, 0.0101, 0, 1] },
        ["a short basis"] = True with { Basis = [1, 0, 0] },
        ["a basis that is no number"] = True with { Basis = [1, 0, 0, double.NaN] },
        ["a negative mu"] = With(Leaf with { Mu = -1e-300 }),
        ["an infinite mu"] = With(Leaf with { Mu = Inf }),
        ["mu without a ball"] = With(Leaf with { Mu = 1 }) with { Settings = True.Settings with { Gamma = Inf } },
        ["a multiplier on an absent side"] = With(new ProofNode.Leaf(0, [0], [1e-300])),
        ["a multiplier that is no number"] = With(new ProofNode.Leaf(0, [0], [double.NaN])),
        ["a constraint twice"] = With(new ProofNode.Leaf(0, [1, 1], [1, 1])),
        ["a constraint past the last"] = With(new ProofNode.Leaf(0, [7], [0])),
        ["lists that differ"] = With(new ProofNode.Leaf(0, [0], [-1, 1])),
        ["a negative scale"] = With(Leaf with { Point = [0, 0], Scale = -1 }),
        ["a short point"] = With(Leaf with { Point = [0], Scale = 1 }),
        ["no tree"] = With(),
        ["a surplus leaf"] = With(Leaf, Leaf),
        ["a missing node"] = With([null]),
        ["an axis past the last"] = With(new ProofNode.Split(2, 0), Leaf, Leaf),
        ["a negative axis"] = With(new ProofNode.Split(-1, 0), Leaf, Leaf),
        ["a split at no number"] = With(new ProofNode.Split(0, double.NaN), Leaf, Leaf),
        ["a negative multiplier of the ball"] = True with { Kkt = new(-1e-300, 0) },
        ["a multiplier on a slack ball"] = True with { Kkt = new(1e-300, 0) },
        ["a negative residual"] = True with { Kkt = new(0, -1e-300) },
        ["a residual that hides a slope"] = True with { Witness = [0.25, 0], Kkt = new(0, 0.999999) },
    };

    public static TheoryData<string> Names => [.. Forgeries.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AForgeryIsRejected(string name)
    {
        Assert.Null(Auditor.Check(Pair, True).Reason);
        Assert.Null(
            Auditor.Check(Pair, True with { Basis = [1, 0.0099, 0, 1], Witness = [0.25, 0], Kkt = new(0, 1) }).Reason
        );
        Assert.False(Auditor.Check(Pair, Forgeries[name]).IsValid);
    }

    [Theory]
    [InlineData(1.9e-9, true)]
    [InlineData(2.1e-9, false)]
    public void AProtectedRowHasItsToleranceAndNoMore(double excess, bool isValid)
    {
        var certificate = True with { Witness = [0, 2 + excess] };
        Assert.Equal(isValid, Auditor.Check(Pair, certificate).IsValid);
        Near(isValid ? 2 * excess : 0, Auditor.Measure(Pair, certificate)?.Tolerated.Amount ?? 0, 1e-6);
    }

    [Theory]
    [InlineData(0.9e-6, true)]
    [InlineData(1.1e-6, false)]
    public void AHugeWitnessBuysNoAllowance(double side, bool isValid)
    {
        var system = Rows($"x - y >= {side}|x >= 1", "x free|y free");
        var certificate = True with
        {
            Settings = True.Settings with { Gamma = Inf, ProtectedRows = [0] },
            Fingerprint = Fingerprint.Of(system),
        };
        Assert.Equal(
            isValid,
            Auditor
                .CheckPoint(
                    system,
                    certificate with
                    {
                        Tree = [new ProofNode.Leaf(0, [], [])],
                    },
                    [1e15 + 0.125, 1e15 + 0.125]
                )
                .IsValid
        );
    }

    [Fact]
    public void TheResidualIsTheLengthOfTheGradient() => Assert.All(Enumerable.Range(0, 400), seed =>
        {
            var draw = new Draw(seed);
            var system = draw.System();
            ValueList<double> x = [draw.Number() + 0.1, draw.Number() + 0.07, draw.Number() - 0.03];
            var mu = draw.Of(0, 0.5);
            var settings = new RepairSettings
            {
                Change = draw.Of(ChangeMode.All, ChangeMode.Rhs, ChangeMode.Nonzeros),
                Gamma = x.SquaredNorm() * (1 + 1e-7),
                Rho = draw.Of(0, 0.25),
                Weights = draw.Weights(),
                FrozenColumns = draw.Some(3, 0.3),
                SoftBounds = true,
            };
            var certificate = new Certificate(
                settings,
                Fingerprint.Of(system),
                x,
                new(mu, 0),
                0,
                double.MaxValue,
                [],
                [new ProofNode.Leaf(0, [], [])]
            );
            var second = new SecondChecker(
                system,
                certificate with
                {
                    Settings = settings with { Gamma = Inf, Rho = settings.Rho + mu },
                }
            );
            double Moved(int j, double step) => second.Cost([.. x.Select((value, k) => k == j ? value + step : value)]);
            var length = Math.Sqrt(x.Select((_, j) => (Moved(j, 1e-6) - Moved(j, -1e-6)) / 2e-6).SquaredNorm());
            var residual = Auditor.Measure(system, certificate).Residual;
            bool Passes(double stated) => Auditor.Check(system, certificate with { Kkt = new(mu, stated) }).IsValid;

            Near(length, residual, 1e-5, 1e-5);
            Assert.Equal(
                [false, true, false],
                [Passes(residual * (1 - 1e-6) - 1e-6), Passes(residual), Passes(residual * (1 + 1e-6) + 1e-6)]
            );
        });

    [Theory]
    [InlineData("x >= 1|x + y <= 9", "-1 <= x <= 0", true)]
    [InlineData("x >= 1|x + y <= 9", "0 <= x <= 5", false)]
    [InlineData("x >= 1|x + y <= 0", "x free", true)]
    [InlineData("x >= 1|- x + y >= 0", "x free", true)]
    [InlineData("x >= 1|x + y >= 0", "x free", false)]
    [InlineData("x >= 1|- x + y <= 0", "x free", false)]
    [InlineData("x <= -1|x + y >= 0", "x free", true)]
    [InlineData("x <= -1|- x + y <= 0", "x free", true)]
    [InlineData("x <= -1|x + y <= 0", "x free", false)]
    [InlineData("x <= -1|- x + y >= 0", "x free", false)]
    public void OnlyWhatMayNotChangeCanHoldASlope(string rows, string bounds, bool isHeld)
    {
        var system = Rows(rows, bounds);
        var mayBeHeld = rows.EndsWith('0');
        var settings = True.Settings with { ProtectedRows = mayBeHeld ? [1] : [] };
        Assert.Equal(
            isHeld,
            Auditor
                .Check(
                    system,
                    With(new ProofNode.Leaf(0, [], [])) with
                    {
                        Settings = settings,
                        Fingerprint = Fingerprint.Of(system),
                    }
                )
                .IsValid
        );
    }

    [Theory]
    [InlineData(ChangeMode.All, "0.5 x >= 0.5", true)]
    [InlineData(ChangeMode.All, "0.5 x >= 0.500001", false)]
    [InlineData(ChangeMode.All, "0.5 x >= 0.49999", false)]
    [InlineData(ChangeMode.All, "x >= 1", false)]
    [InlineData(ChangeMode.All, "0.5 x + 0.01 y >= 0.5", false)]
    [InlineData(ChangeMode.Nonzeros, "0.5 x + 1e-9 y >= 0.5", false)]
    [InlineData(ChangeMode.Relative, "0 x >= 0", true)]
    [InlineData(ChangeMode.Relative, "0.5 x >= 0.5", false)]
    public void AChangedCoefficientMustBeTheCheapestChange(ChangeMode change, string row, bool isValid)
    {
        var (before, after) = (Rows("0 x + 0 y >= 1|x + y <= 1", "x free"), Rows($"{row}|x + y <= 1", "x free"));
        var settings = new RepairSettings
        {
            Change = change,
            Gamma = 9,
            Weights = [3, 1],
        };
        var certificate = With(new ProofNode.Leaf(0, [], [])) with
        {
            Settings = settings,
            Fingerprint = Fingerprint.Of(before),
            Witness = [1, 0],
        };
        var stationary = certificate with { Kkt = new(0, Auditor.Measure(before, certificate).Residual) };
        Assert.Equal(isValid, Auditor.Check(before, stationary, after).IsValid);
    }

    private static Certificate With(params ProofNode[] tree) => True with { LowerBound = 0, Tree = [.. tree] };
}
