namespace PureCorrect.Tests.Support;

/// <summary>A theory that shows as skipped where the public models or a peer solver are missing.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(params string[] needs) => Skip = Places.Lacking(needs);
}
