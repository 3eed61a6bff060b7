using FsCheck.Xunit;

namespace PureCorrect.Properties.Support;

/// <summary>An FsCheck property whose number of cases and seed follow <see cref="Run"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute(int cases) =>
        (MaxTest, Replay, QuietOnSuccess) = (cases * Run.Factor, $"({Run.Seed},{Run.Stride})", true);
}
