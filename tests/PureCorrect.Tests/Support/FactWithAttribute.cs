namespace PureCorrect.Tests.Support;

/// <summary>A fact that shows as skipped where the public models or a peer solver are missing.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(params string[] needs) => Skip = Places.Lacking(needs);
}
