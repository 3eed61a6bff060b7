using PureCorrect.Model;

namespace PureCorrect.Search;

/// <summary>A leaf, and the solver's estimate of the bound that it proves.</summary>
internal sealed record ProvedBound(double Bound, ProofNode.Leaf Leaf)
{
    public ProvedBound Or(ProvedBound other) => other.Bound > Bound ? other : this;
}
