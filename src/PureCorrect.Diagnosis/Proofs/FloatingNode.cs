using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>A node of a proof whose leaves are not yet exact: either a split or a leaf.</summary>
internal sealed record FloatingNode(DualNode.Split? Split, FloatingLeaf? Leaf)
{
    public static ValueList<FloatingNode> Single(FloatingLeaf leaf) => [new(null, leaf)];
}
