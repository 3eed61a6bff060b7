using PureCorrect.Costs;

namespace PureCorrect.Search;

/// <summary>The search after a step. LastTried is the estimate that last promised a better point in vain.</summary>
internal sealed record SearchState(SearchSpace Space, Candidate Best, SearchTree Tree, long Work, double LastTried);
