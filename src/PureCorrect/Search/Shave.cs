using PureCorrect.Model;

namespace PureCorrect.Search;

/// <summary>A slab at one end of a box's side, and the leaf that proves it too dear.</summary>
internal sealed record Shave(ProofNode.Split Split, bool IsUpper, ProofNode.Leaf Leaf);
