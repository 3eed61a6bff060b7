using System.Runtime.CompilerServices;
using LanguageExt;

namespace PureCorrect.Model;

/// <summary>
/// Finds names in a list. The index lives beside the list, so a record's copy never holds a stale one.
/// </summary>
internal static class NameLookup
{
    private static readonly ConditionalWeakTable<ValueList<string>, Dictionary<string, int>> Indexes = [];

    public static Either<SolverError, int> Find(ValueList<string> names, string name, string kind)
    {
        if (Checks.Given(name) is { } error)
        {
            return error;
        }

        return IndexOf(names).TryGetValue(name, out var index)
            ? index
            : new SolverError.BadName(name, $"is no {kind} of the model");
    }

    public static SolverError? Repeated(ValueList<string> names, string kind) =>
        names
            .Where((name, k) => IndexOf(names)[name] != k)
            .Select(name => new SolverError.BadName(name, $"names two {kind}s"))
            .FirstOrDefault();

    private static Dictionary<string, int> IndexOf(ValueList<string> names) =>
        Indexes.GetValue(names, list =>
            list.Index().DistinctBy(entry => entry.Item).ToDictionary(entry => entry.Item, entry => entry.Index)
        );
}
