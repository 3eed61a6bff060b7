using FsCheck;
using FsCheck.Fluent;

namespace PureCorrect.Properties.Support;

/// <summary>Generators of inconsistent systems.</summary>
public static class Systems
{
    public static Family[] Every => Enum.GetValues<Family>();

    /// <summary>
    /// Gets the families whose numbers are of one size, so that fixed tolerances and finite differences suit them.
    /// </summary>
    public static Family[] WellScaled =>
        [Family.FullRank, Family.RankDeficient, Family.Recession, Family.Equalities, Family.HardCase];

    public static Arbitrary<Instance> Of(params Family[] families) => Sized(2, 5, families);

    public static Arbitrary<Instance> Planar(params Family[] families) => Sized(2, 2, families);

    public static Arbitrary<Instance> Sized(int fewestVariables, int mostVariables, params Family[] families) =>
        Arb.From(
            from family in Gen.Elements(families)
            from size in Gen.Choose(fewestVariables, mostVariables)
            let columns = Math.Max(
                1,
                family is Family.RankDeficient or Family.Recession or Family.HardCase ? size - 1 : size
            )
            from count in Gen.Choose(columns, 2 * columns + 3)
            from seeds in Gen.Choose(-24, 24).ArrayOf(columns + 1).ArrayOf(count)
            from weights in Gen.Choose(0, 2).ArrayOf(count - 1)
            from margin in Gen.Choose(1, 16)
            from salt in Gen.Choose(0, 1_000_000)
            select new Instance(family, seeds, [1, .. weights], margin, salt),
            instance => instance.Shrink()
        );
}
