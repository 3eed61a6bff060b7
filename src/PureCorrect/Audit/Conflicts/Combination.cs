using System.Runtime.InteropServices;
using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "A leaf's combination" in the specification: sum u_i (a_i.x - side_i) = Constant + Slopes.x, in exact arithmetic.
/// </summary>
internal sealed class Combination
{
    private readonly Dictionary<int, Dyadic> slopes = [];

    public Combination(LinearSystem system, DualNode.Leaf leaf)
    {
        System = system;
        Terms =
        [
            .. leaf
                .Constraints.Zip(leaf.Multipliers, (number, u) => (system.Numbering.At(number), new Dyadic(u, 0)))
                .Where(term => term.Item2.Sign != 0),
        ];
        foreach (var (constraint, u) in Terms)
        {
            Constant -= u * Multipliers.Side(system, constraint, u.Sign);
            var row = system.NormalOf(constraint);
            for (var k = 0; k < row.Length; k++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(slopes, row.Columns[k], out _) += u * row.Values[k];
            }
        }
    }

    public LinearSystem System { get; }

    /// <summary>Gets the constraints whose multiplier is not zero.</summary>
    public ValueList<(Constraint Constraint, Dyadic Multiplier)> Terms { get; }

    public Dyadic Constant { get; }

    /// <summary>Gets the slopes that are not zero.</summary>
    public IEnumerable<(int Column, Dyadic Slope)> Slopes =>
        slopes.Where(entry => entry.Value.Sign != 0).Select(entry => (entry.Key, entry.Value));

    /// <summary>Gives the slopes that point at an absent bound.</summary>
    public IEnumerable<(int Column, Dyadic Slope)> Stray(Box box) =>
        Slopes.Where(entry => !double.IsFinite(box.LeastEnd(entry.Column, entry.Slope.Sign)));

    /// <summary>Gives the least value without the stray slopes, and the sum of those slopes' sizes.</summary>
    public (Dyadic Bounded, Dyadic Stray) Parts(Box box)
    {
        var (bounded, stray) = (Constant, default(Dyadic));
        foreach (var (column, slope) in Slopes)
        {
            var end = box.LeastEnd(column, slope.Sign);
            if (double.IsFinite(end))
            {
                bounded += slope * end;
            }
            else
            {
                stray += slope.Abs();
            }
        }

        return (bounded, stray);
    }
}
