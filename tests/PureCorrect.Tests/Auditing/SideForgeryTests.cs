using PureCorrect.Audit;

namespace PureCorrect.Tests.Auditing;

/// <summary>Certificates of sides and conflicts, and rays, that are false in just one respect.</summary>
public class SideForgeryTests
{
    private static readonly LinearSystem Pair = Rows("x + 0 y >= 1|x <= -1|2 y <= 4", "x free|y free");
    private static readonly DualNode.Leaf Leaf = new([0, 1], [-1, 1]);
    private static readonly SideCertificate True = new(
        new() { ProtectedRows = [2], IntegerColumns = [0] },
        Fingerprint.Of(Pair),
        [0, 0],
        [0, 1],
        0,
        9,
        [new(0, [new([Leaf])], [])]
    );

    private static readonly SideCertificate Count = True with
    {
        Settings = True.Settings with { Cost = SideCost.Count },
    };

    private static readonly Dictionary<string, SideCertificate> Forgeries = new()
    {
        ["another model"] = True with { Fingerprint = new('0', 64) },
        ["other integers"] = True with { Settings = True.Settings with { IntegerColumns = [0, 1] } },
        ["a negative weight"] = True with { Settings = True.Settings with { Weights = [1, -1, 1] } },
        ["a lower bound that is no number"] = True with { LowerBound = double.NaN },
        ["an infinite upper bound"] = True with { UpperBound = Inf },
        ["a fraction"] = True with { Witness = [1e-300, 0] },
        ["a short witness"] = True with { Witness = [0] },
        ["a protected row that is broken"] = True with { Witness = [0, 2 + 2.1e-9] },
        ["a protected row that is moved"] = True with { Moved = [0, 1, 2] },
        ["a move past the last"] = True with { Moved = [0, 1, 7] },
        ["no tier"] = True with { Tiers = [] },
        ["another tier"] = True with { Tiers = [new(1, [], [])] },
        ["shares of an absolute cost"] = True with { Tiers = [new(0, [new([Leaf])], [1])] },
        ["no share"] = Count,
        ["a negative share"] = Count with { Tiers = [new(0, [new([Leaf]), new([Leaf])], [1, -1e-300])] },
        ["an infinite share"] = Count with { Tiers = [new(0, [new([Leaf])], [Inf])] },
        ["a split of a fractional variable"] = With(new([new DualNode.Split(1, 0), Leaf, Leaf])),
        ["a split at a fraction"] = With(new([new DualNode.Split(0, 0.5), Leaf, Leaf])),
        ["a split too far out"] = With(new([new DualNode.Split(0, -(1L << 52)), Leaf, Leaf])),
        ["half a tree"] = With(new([new DualNode.Split(0, 0), Leaf])),
        ["a missing node"] = With(new([null])),
        ["a multiplier on an absent side"] = With(new([new DualNode.Leaf([0], [1])])),
        ["a radius of zero"] = With(new([Leaf]) { Radius = 0 }),
        ["a radius that ends at the witness"] = With(new([Leaf]) { Radius = 1 }) with { Witness = [0, -1] },
    };

    public static TheoryData<string> Names => [.. Forgeries.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AForgeryIsRejected(string name)
    {
        Assert.Null(
            SideAuditor.Check(Pair, [0], True with { Witness = [0, 2 + 1.9e-9], LowerBound = 2, UpperBound = 2 }).Reason
        );
        Assert.False(SideAuditor.Check(Pair, [0], Forgeries[name]).IsValid);
    }

    [Theory]
    [InlineData("x + 0 y >= 0|x <= 0|2 y <= 4", true)]
    [InlineData("x + 0 y >= 1e-9|x <= 0|2 y <= 4", false)]
    [InlineData("x + 0 y >= -1e-8|x <= 0|2 y <= 4", false)]
    [InlineData("x + 0 y >= 0|x <= 1e-8|2 y <= 4", false)]
    [InlineData("x + 0 y = 0|x <= 0|2 y <= 4", false)]
    [InlineData("x + 0 y >= 0|x <= 0|2 y <= 4.000000000000001", false)]
    [InlineData("x + 1e-300 y >= 0|x <= 0|2 y <= 4", false)]
    [InlineData("x + 0 y >= 0|x <= 0", false)]
    public void AMovedModelMustBeTheCertifiedOne(string rows, bool isValid) =>
        Assert.Equal(isValid, SideAuditor.Check(Pair, [0], True, Rows(rows, "x free|y free")).IsValid);

    [Theory]
    [InlineData(1e-7, 9.99e6, true)]
    [InlineData(1e-7, 1.01e7, false)]
    [InlineData(1e-7, Inf, false)]
    [InlineData(1e-5, 1e4, false)]
    [InlineData(1e-7, 999, false)]
    [InlineData(1e-7, -1, false)]
    public void ARadiusStandsInOnlyForRoundingAndIsPaidFor(double stray, double radius, bool isValid)
    {
        var system = Rows($"x + {1 + stray} y >= 1|x + y <= 0", "x free|y free");
        var report = SideAuditor.Check(
            system,
            [],
            new ConflictCertificate(Fingerprint.Of(system), [], [new([Leaf]) { Radius = radius }])
        );
        Assert.Equal((isValid, isValid ? radius : 0), (report.IsValid, report.Radius));
    }

    [Fact]
    public void ARadiusDoesNotStandInForASlopeThatNothingCancels()
    {
        var system = Rows("x + 1e-7 y >= 1|x <= 0", "x free|y free");
        var certificate = new ConflictCertificate(Fingerprint.Of(system), [], [new([Leaf]) { Radius = 9e6 }]);
        Assert.False(SideAuditor.Check(system, [], certificate).IsValid);
    }

    [Fact]
    public void NoConflictProvesNothing() =>
        Assert.False(SideAuditor.Check(Pair, [], new ConflictCertificate(True.Fingerprint, [], [])).IsValid);

    [Theory]
    [InlineData(-0.1, 0.1, 0, Inf)]
    [InlineData(3, -3, 0, Inf)]
    [InlineData(-1, 1, -1e-8, Inf)]
    [InlineData(-1, 1, 1e-8, Inf)]
    [InlineData(-1, 1, -1e-6, 0)]
    [InlineData(-1, 0.99, 0, 0)]
    [InlineData(1, 1, 0, 0)]
    [InlineData(0, 0, 0, 0)]
    [InlineData(-1, 1, double.NaN, 0)]
    public void ARayProvesItsRadius(double first, double second, double third, double radius)
    {
        var report = SideAuditor.CheckRay(Pair, [first, second, third]);
        Assert.Equal(radius > 0, report.IsValid);
        Assert.InRange(report.Radius, radius * (1 - 1e-12), radius);
    }

    [Fact]
    public void ARayThatOnlyTouchesProvesNothing() =>
        Assert.False(SideAuditor.CheckRay(Rows("x >= 1|x <= 1"), [-1, 1]).IsValid);

    private static SideCertificate With(DualTree tree) => True with { Tiers = [new(0, [tree], [])] };
}
