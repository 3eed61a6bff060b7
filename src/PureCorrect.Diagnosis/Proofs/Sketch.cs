using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>A node of a tree whose leaves are still drafts: either a split or a draft.</summary>
internal sealed record Sketch(DualNode.Split? Split, Draft? Draft)
{
    public static ValueList<Sketch> Single(Draft draft) => [new(null, draft)];
}
