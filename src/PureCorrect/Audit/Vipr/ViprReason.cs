using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>Why a derived constraint holds. Constraints are numbered in the proof's order, premises first.</summary>
internal abstract record ViprReason
{
    private ViprReason() { }

    /// <summary>Gets the constraints that it rests on.</summary>
    public virtual IEnumerable<int> Used => [];

    /// <summary>"asm": it is assumed.</summary>
    public sealed record Assumption : ViprReason;

    /// <summary>"sol": it holds for all solutions that are better than the proof's best.</summary>
    public sealed record Cutoff : ViprReason;

    /// <summary>"lin incomplete": an LP would have to find the multipliers.</summary>
    public sealed record Incomplete : ViprReason;

    /// <summary>"lin": it follows from a sum of constraints. "rnd": it does once that sum's side is rounded.</summary>
    public sealed record Sum(ValueList<(int Index, Rational Multiplier)> Parts, bool IsRounded) : ViprReason
    {
        public override IEnumerable<int> Used => Parts.Select(part => part.Index);
    }

    /// <summary>"lin weak": it follows from such a sum and from bounds, which are the listed ones or global.</summary>
    public sealed record WeakSum(ValueList<(int Index, Rational Multiplier)> Parts, ValueList<int> Bounds) : ViprReason
    {
        public override IEnumerable<int> Used => Parts.Select(part => part.Index).Concat(Bounds);
    }

    /// <summary>"uns": it holds under either of two assumptions, of which one must be true.</summary>
    public sealed record Unsplit(int First, int FirstCase, int Second, int SecondCase) : ViprReason
    {
        public override IEnumerable<int> Used => [First, FirstCase, Second, SecondCase];
    }
}
