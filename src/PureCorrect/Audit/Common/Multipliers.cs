using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>"Multipliers" in the specification: which ones a leaf of any kind may list.</summary>
internal static class Multipliers
{
    /// <summary>Gives the side that a multiplier leans on.</summary>
    public static double Side(LinearSystem system, Constraint constraint, double multiplier)
    {
        var (lower, upper) = system.SidesOf(constraint);
        return multiplier > 0 ? upper : lower;
    }

    /// <summary>Only the sign of a multiplier matters here, and that it is finite.</summary>
    public static Flaw? ListFlaw(LinearSystem system, ValueList<int> numbers, ValueList<double> multipliers)
    {
        if (numbers.Count != multipliers.Count)
        {
            return Flaw.ListsDiffer;
        }

        var previous = -1;
        for (var k = 0; k < numbers.Count; k++)
        {
            var (number, u) = (numbers[k], multipliers[k]);
            if (number <= previous || number >= system.Numbering.Count)
            {
                return Flaw.ConstraintsAreUnordered;
            }

            var leansOnNothing = u != 0 && double.IsInfinity(Side(system, system.Numbering.At(number), u));
            if (!double.IsFinite(u) || leansOnNothing)
            {
                return Flaw.MultiplierIsInvalid(number);
            }

            previous = number;
        }

        return null;
    }
}
