using PureCorrect.Audit;
using PureCorrect.Model;

namespace PureCorrect.Propagation;

/// <summary>
/// Walks back from a row that cannot hold, through the reasons of the bounds that it leans on, and adds up those rows
/// in exact fractions. A reason is left out wherever the contradiction can do with the bound before it.
/// </summary>
internal sealed class ConflictAnalysis
{
    /// <summary>Leaving out a reason must leave this share of the contradiction.</summary>
    private const double KeptShare = 0.01;

    /// <summary>A long chain of reasons makes the fractions grow. Beyond this size an LP does better.</summary>
    private const int BitLimit = 2000;

    private readonly LinearSystem system;
    private readonly Trail trail;
    private readonly DerivedBound? denied;
    private readonly Dictionary<int, Rational> multipliers = [];
    private readonly Dictionary<int, Rational> slopes = [];
    private readonly PriorityQueue<int, int> latestFirst = new();
    private readonly List<int> splits = [];

    /// <summary>For each variable with a slope, the place in the trail of the bound that it leans on.</summary>
    private readonly Dictionary<int, int> places = [];

    /// <summary>The least value of the combination within those bounds.</summary>
    private double margin;
    private int end;

    private ConflictAnalysis(LinearSystem system, Trail trail, int end, DerivedBound? denied) =>
        (this.system, this.trail, this.end, this.denied) = (system, trail, end, denied);

    /// <summary>
    /// Gives the proof that a row cannot hold within the bounds before a place in the trail, or null if it would have
    /// more multipliers than a limit. Each rounded bound becomes a split, whose far side is refuted by its reason.
    /// Bounds that were assumed are taken as given.
    /// </summary>
    public static DualTree? Of(LinearSystem system, Trail trail, RowSide violated, int end, int sizeLimit)
    {
        var last = new ConflictAnalysis(system, trail, end, null);
        if (last.Leaf(violated, sizeLimit) is not { } final)
        {
            return null;
        }

        var farSides = new SortedDictionary<int, DualNode.Leaf>();
        var pending = new Stack<int>(last.splits);
        sizeLimit -= final.Constraints.Count;
        while (pending.TryPop(out var place))
        {
            if (farSides.ContainsKey(place) || trail[place].Reason.Row < 0)
            {
                continue;
            }

            var analysis = new ConflictAnalysis(system, trail, place, trail[place]);
            if (analysis.Leaf(trail[place].Reason, sizeLimit) is not { } leaf)
            {
                return null;
            }

            farSides[place] = leaf;
            sizeLimit -= leaf.Constraints.Count;
            analysis.splits.ForEach(pending.Push);
        }

        return Tree([.. farSides.Select(entry => (trail[entry.Key], entry.Value))], final);
    }

    /// <summary>
    /// In preorder, the far side of a lower bound comes before the rest, and that of an upper one after.
    /// </summary>
    private static DualTree Tree(List<(DerivedBound Bound, DualNode.Leaf FarSide)> splits, DualNode.Leaf final)
    {
        IEnumerable<DualNode> Opening(DerivedBound bound, DualNode.Leaf farSide) =>
            bound.IsUpper
                ? [new DualNode.Split(bound.Column, bound.Value)]
                : [new DualNode.Split(bound.Column, bound.Value - 1), farSide];

        var before = splits.SelectMany(split => Opening(split.Bound, split.FarSide));
        var after = splits.Where(split => split.Bound.IsUpper).Select(split => split.FarSide).Reverse();
        return new([.. before, final, .. after]);
    }

    private DualNode.Leaf? Leaf(RowSide first, int sizeLimit)
    {
        Add(first, 1);
        while (latestFirst.TryDequeue(out var place, out _))
        {
            if (places.GetValueOrDefault(trail[place].Column, -1) == place && place < end && !Resolve(place))
            {
                return null;
            }

            if (multipliers.Count > sizeLimit)
            {
                return null;
            }
        }

        var rows = multipliers.Where(entry => !entry.Value.IsZero).OrderBy(entry => entry.Key).ToList();
        return new(
            [.. rows.Select(entry => entry.Key)],
            [.. Rational.WholeNumbers(rows.ConvertAll(entry => entry.Value))]
        );
    }

    /// <summary>
    /// Does without a derived bound, or adds its reason. Tells whether the fractions are still small.
    /// </summary>
    private bool Resolve(int place)
    {
        var bound = trail[place];
        var slope = slopes[bound.Column];
        var weaker = trail.Value(bound.Previous, bound.Column, bound.IsUpper);
        var loss = slope.ToDouble() * (bound.Value - weaker);
        end = place;
        if (loss < (1 - KeptShare) * margin)
        {
            SetSlope(bound.Column, slope);
        }
        else if (bound.IsRounded)
        {
            splits.Add(place);
        }
        else
        {
            var factor = (slope / system.Matrix[bound.Reason.Row, bound.Column]).Abs();
            Add(bound.Reason, factor);
            return factor.BitLength <= BitLimit;
        }

        return true;
    }

    private void Add(RowSide side, Rational factor)
    {
        var u = side.Sign * factor;
        multipliers[side.Row] = multipliers.GetValueOrDefault(side.Row) + u;
        margin -= u.ToDouble() * Multipliers.Side(system, Constraint.Row(side.Row), side.Sign);
        var row = system.Matrix.Row(side.Row);
        for (var k = 0; k < row.Length; k++)
        {
            if (row.Values[k] != 0)
            {
                SetSlope(row.Columns[k], slopes.GetValueOrDefault(row.Columns[k]) + u * row.Values[k]);
            }
        }
    }

    /// <summary>Lets a variable lean, with a new slope, on its tightest bound that has not been walked past.</summary>
    private void SetSlope(int column, Rational slope)
    {
        margin -= places.ContainsKey(column) ? Term(column) : 0;
        places.Remove(column);
        slopes[column] = slope;
        if (slope.IsZero)
        {
            return;
        }

        var place = IsDenied(column) ? -1 : trail.Before(end, column, isUpper: slope.Sign < 0);
        places[column] = place;
        margin += Term(column);
        if (place >= 0)
        {
            latestFirst.Enqueue(place, -place);
        }
    }

    /// <summary>Tells whether a variable leans on the far side of the split that is being refuted.</summary>
    private bool IsDenied(int column) =>
        denied is { } bound && bound.Column == column && bound.IsUpper == (slopes[column].Sign > 0);

    private double Term(int column)
    {
        var slope = slopes[column];
        var bound = IsDenied(column)
            ? denied!.Value.Value + slope.Sign
            : trail.Value(places[column], column, isUpper: slope.Sign < 0);
        return slope.ToDouble() * bound;
    }
}
