using PureCorrect.Costs;

namespace PureCorrect.Search;

/// <summary>The search after a step. LastTried is the estimate that last promised a better point in vain.</summary>
internal sealed record SearchState(SearchSpace Space, Candidate Best, SearchTree Tree, long Work, double LastTried)
{
    /// <summary>Gets the bound that the search is content with, if that is less than the best cost.</summary>
    public required double Ceiling { get; init; }

    /// <summary>
    /// Gets the work of the search and of auditing its shaves, each of which is a pass over the variables.
    /// </summary>
    public long WorkWithAudit => Work + 150L * Tree.ShaveCount * Space.Model.Size;
}
