using PureCorrect.Audit;

namespace PureCorrect.Tests.Auditing;

/// <summary>Another tool's conflict has the model's own members, and no others.</summary>
public class ConflictMemberTests
{
    private const string Model =
        "min\n x\nst\n a: x + 1000 y <= 1\n b: x + y >= 2\n c: -5 <= x - y <= 5\nbounds\n y <= 7\ngeneral\n y\nend";

    [Theory]
    [InlineData("a: x + 1000.0000001 y <= 1", null)]
    [InlineData("a: x + 1000 y <= 1\ngeneral\n y", null)]
    [InlineData("a: x + 1000.00001 y <= 1", "row a differs")]
    [InlineData("a: x + 1000 y <= 0.9", "row a differs")]
    [InlineData("a: x + 1000 y >= 1", "row a differs")]
    [InlineData("a: x + 1000 y = 1", "row a differs")]
    [InlineData("b: x + y >= 3", "row b differs")]
    [InlineData("b: x >= 2", "row b differs")]
    [InlineData("d: x + y >= 2", "row d is not in")]
    [InlineData("b: x + z >= 2", "variable z is not in")]
    [InlineData("b: x + y >= 2\nbounds\n x >= 1", "gives x a bound")]
    [InlineData("b: x + y >= 2\nbounds\n x <= 1", "gives x a bound")]
    [InlineData("b: x + y >= 2\ngeneral\n x", "takes x as whole")]
    public void EachMemberMustBeTheModels(string members, string flaw) =>
        Assert.Contains(flaw ?? "none", Of(members).Flaw ?? "none");

    [Fact]
    public void OnlyTheWrittenSidesAndBoundsAreKeptWithTheModelsNumbers()
    {
        var members = Of("c: x - y <= 5.000000001\n b: x + y >= 2\nbounds\n x free\n y <= 7").Members;
        Assert.Equal([2, 1], members.Rows);
        Assert.Equal([-Inf, 2, -Inf], members.System.RowLower);
        Assert.Equal([Inf, Inf, 5], members.System.RowUpper);
        Assert.Equal([-Inf, 0], members.System.Lower);
        Assert.Equal([Inf, 7], members.System.Upper);
        Assert.Equal([(1, false), (1, true)], members.Bounds.Select(bound => (bound.Column, bound.IsUpper)));
        Assert.Equal(
            [(1, false)],
            Of("b: x + y >= 2\nbounds\n x free").Members.Bounds.Select(b => (b.Column, b.IsUpper))
        );
    }

    private static (ConflictMembers Members, string Flaw) Of(string members) =>
        ConflictMembers.Of(
            Parse(Model).Value().ToLinearModel(),
            Parse($"min\nst\n {members}\nend").Value().ToLinearModel()
        );
}
