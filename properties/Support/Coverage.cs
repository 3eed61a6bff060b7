namespace PureCorrect.Properties.Support;

/// <summary>
/// Counts how often each interesting case occurs, so that no property passes because its premise never held.
/// </summary>
public sealed class Coverage
{
    private readonly Dictionary<string, (double Share, int Count)> cases = [];

    /// <summary>Notes whether a case occurred, and demands that it does in at least this share of the trials.</summary>
    public bool Expect(double share, string name, bool occurred)
    {
        cases[name] = (share, cases.GetValueOrDefault(name).Count + (occurred ? 1 : 0));
        return occurred;
    }

    public void Verify(int trials)
    {
        Assert.NotEmpty(cases);
        foreach (var (name, (share, count)) in cases)
        {
            Assert.True(
                count >= share * trials,
                $"\"{name}\" occurred in {count} of {trials} trials, but should in {share:P0}."
            );
        }
    }
}
