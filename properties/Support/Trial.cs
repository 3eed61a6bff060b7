using FsCheck;
using FsCheck.Fluent;
using Xunit.Sdk;

namespace PureCorrect.Properties.Support;

/// <summary>Runs statements on generated cases.</summary>
public static class Trial
{
    /// <summary>
    /// Checks a statement, and then that each case that it declared interesting came up often enough.
    /// </summary>
    public static void Holds<T>(Arbitrary<T> cases, int count, Action<T, Coverage> statement)
    {
        var coverage = new Coverage();
        try
        {
            Check.One(
                Config
                    .QuickThrowOnFailure.WithQuietOnSuccess(true)
                    .WithMaxTest(count * Run.Factor)
                    .WithReplay(Run.Seed, Run.Stride),
                Prop.ForAll(cases, value => statement(value, coverage))
            );
            coverage.Verify(count * Run.Factor);
        }
        catch (Exception failure)
        {
            throw new XunitException($"{failure.Message}\n{Run.ReplayHint}", failure.InnerException);
        }
    }

    /// <summary>Wraps a statement that needs no coverage, for <see cref="SeededPropertyAttribute"/>.</summary>
    public static Property ForAll<T>(Arbitrary<T> cases, Action<T> statement) =>
        Prop.ForAll(cases, statement).Label(Run.ReplayHint);

    /// <summary>
    /// Has FsCheck find a counterexample to a statement and shrink it. Fails if there is none, or if it did not get
    /// smaller.
    /// </summary>
    public static Instance Refutes(Arbitrary<Instance> cases, Func<Instance, bool> statement)
    {
        var failures = new List<Instance>();
        var property = Prop.ForAll(cases, instance =>
        {
            var holds = statement(instance);
            failures.AddRange(holds ? [] : [instance]);
            return holds;
        });
        var verdict = Record.Exception(() =>
            Check.One(Config.QuickThrowOnFailure.WithMaxTest(20_000).WithReplay(Run.Seed, Run.Stride), property)
        );
        Assert.True(failures.Count > 0, $"The search found no counterexample. {verdict?.Message} {Run.ReplayHint}");
        Assert.True(
            failures[^1].Complexity < failures[0].Complexity,
            $"The counterexample did not shrink. {Run.ReplayHint}"
        );
        Assert.False(statement(failures[^1]));
        return failures[^1];
    }
}
