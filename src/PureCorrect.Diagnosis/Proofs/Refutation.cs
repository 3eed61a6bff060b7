using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>A proof of a conflict that the auditor accepts, with its ray if it holds in fractions.</summary>
internal sealed record Refutation(DualTree Tree, FarkasRay? Ray)
{
    /// <summary>Takes an exact proof in fractions, which is a single leaf.</summary>
    public static Refutation Of(LinearSystem system, DualTree tree) =>
        new(tree, FarkasRay.Of(system, (DualNode.Leaf)tree.Nodes[0]));
}
