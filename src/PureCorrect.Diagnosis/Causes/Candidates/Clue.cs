namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>What can speak for or against a candidate. <see cref="Odds"/> says by how much.</summary>
internal enum Clue
{
    /// <summary>An inequality points the wrong way.</summary>
    ReversedSense,

    /// <summary>An equation stands where a limit was meant.</summary>
    EquationForLimit,

    /// <summary>One term has the wrong sign.</summary>
    SignOfTerm,

    /// <summary>Sides or bounds have the wrong sign.</summary>
    SignOfLimits,

    /// <summary>Numbers are off by a thousand.</summary>
    ScaleByThousand,

    /// <summary>Numbers are off by another large factor.</summary>
    ScaleByOtherPower,

    /// <summary>Numbers are off by a factor of two.</summary>
    ScaleByTwo,

    /// <summary>A constant is off by one.</summary>
    OffByOne,

    /// <summary>Two limits on one variable cross.</summary>
    Crossing,

    /// <summary>A big M is too small.</summary>
    BigM,

    /// <summary>Whole variables should be continuous.</summary>
    WholeForFraction,

    /// <summary>Variables of 0 or 1 should be counts.</summary>
    BinaryForCount,

    /// <summary>Variables that may not be negative should be free.</summary>
    SignedForFree,

    /// <summary>Bounds hold variables at zero.</summary>
    FixedAtZero,

    /// <summary>An equation lacks a term.</summary>
    TermMissingInEquation,

    /// <summary>An inequality lacks a term.</summary>
    TermMissingInLimit,

    /// <summary>There are rows for the first or last value of an index.</summary>
    ExtraAtEnd,

    /// <summary>There are rows in which two indices are the same.</summary>
    ExtraDiagonal,

    /// <summary>There are rows that lack a term which the others have.</summary>
    ExtraShorter,

    /// <summary>There are rows that hold variables at zero.</summary>
    ExtraPinning,

    /// <summary>There is not enough.</summary>
    Shortage,

    /// <summary>One number is mistyped.</summary>
    Slip,

    /// <summary>The statement's name suggests the new sense.</summary>
    NameAgrees,

    /// <summary>The name suggests another sense.</summary>
    NameDisagrees,

    /// <summary>The rows compare variables with each other, and hold no data.</summary>
    ReversedLink,

    /// <summary>Most rows of the statement are in some conflict.</summary>
    MostRowsConflict,

    /// <summary>Few of them are.</summary>
    FewRowsConflict,

    /// <summary>One variable stands against many of the equations.</summary>
    EquationSharesVariable,

    /// <summary>There are more equations than variables in them.</summary>
    Overdetermined,

    /// <summary>The equations have a big M.</summary>
    SwitchedEquation,

    /// <summary>The equations set a sum equal to data.</summary>
    EquationFixesData,

    /// <summary>The equations choose one of some options.</summary>
    EquationChoosesOne,

    /// <summary>The equations balance terms of both signs to zero.</summary>
    EquationBalances,

    /// <summary>The equations carry a stock or a flow.</summary>
    EquationCarriesOver,

    /// <summary>The term stands in a plain sum that is compared with data.</summary>
    SignInSum,

    /// <summary>The term stands in an equation.</summary>
    SignInEquation,

    /// <summary>The rest of the family has the other sign.</summary>
    SignUnlikeRest,

    /// <summary>Positive data would become negative.</summary>
    TurnsNegative,

    /// <summary>The numbers are coefficients.</summary>
    ScaleOfTerm,

    /// <summary>The numbers lie apart from the rest of their family, and the edit brings them in.</summary>
    SizeUnlikeRest,

    /// <summary>The numbers lie far from all others of the model, and the edit brings them nearer.</summary>
    SizeUnlikeModel,

    /// <summary>The edit takes the numbers away from their peers.</summary>
    LeavesItsPeers,

    /// <summary>The numbers become exactly 1.</summary>
    BecomesOne,

    /// <summary>The numbers are exactly 1.</summary>
    WasOne,

    /// <summary>The sides differ, or are not whole.</summary>
    SidesAreData,

    /// <summary>The sides become zero.</summary>
    BecomesZero,

    /// <summary>The rows come to choose exactly one.</summary>
    BecomesChoice,

    /// <summary>The sides are the 0 of a balance, or the 1 of a choice.</summary>
    WasUsualSide,

    /// <summary>The crossed limits are all zero.</summary>
    LimitIsZero,

    /// <summary>The crossed limits fix their variables.</summary>
    LimitIsFixing,

    /// <summary>All rows have the same M.</summary>
    OneMForAll,

    /// <summary>M is a power of ten.</summary>
    MIsPowerOfTen,

    /// <summary>M is below 1.</summary>
    MBelowOne,

    /// <summary>M must grow a further thousandfold.</summary>
    MFarLarger,

    /// <summary>The number is a least amount.</summary>
    MIsMinimum,

    /// <summary>The whole variables are 0 or 1.</summary>
    WholeIsChoice,

    /// <summary>Equations set the whole variables against fractional data.</summary>
    WholeMeetsFractions,

    /// <summary>The variables turn rows on and off.</summary>
    BinarySwitches,

    /// <summary>Equations work the variables out, and some can only give a negative result.</summary>
    IsResultOfMixedSigns,

    /// <summary>Most other variables are free.</summary>
    OthersAreFree,

    /// <summary>The variables have upper bounds too.</summary>
    FreeHasUpperBound,

    /// <summary>A family of variables has no work, and would fit the rows.</summary>
    HasSpareVariables,

    /// <summary>Each conflict has only one row.</summary>
    RowsFailAlone,

    /// <summary>A balance has only inflows, or only outflows.</summary>
    BalanceHasOneSide,

    /// <summary>The rows carry a stock or a flow.</summary>
    BalanceOfStock,

    /// <summary>The rows limit one variable, or count.</summary>
    RowIsPlainLimit,

    /// <summary>The shorter rows have one variable or none, and are not at an end.</summary>
    ExtraIsLone,

    /// <summary>The rows hold a whole family at zero.</summary>
    PinsWholeFamily,

    /// <summary>The edit lowers demands.</summary>
    ShortOfDemand,

    /// <summary>The edit moves only numbers that are in a conflict.</summary>
    ShortInConflict,

    /// <summary>The numbers lie apart from the rest of their family.</summary>
    ShortWhereOdd,

    /// <summary>A small factor is enough.</summary>
    NearMiss,

    /// <summary>The family has one number for all its members.</summary>
    ShortOfOneNumber,

    /// <summary>The edit moves ten times as many different numbers.</summary>
    ShortOfManyNumbers,

    /// <summary>The numbers are all 1 or all 2, and so part of the logic.</summary>
    ShortOfConstant,

    /// <summary>The rows have a big M.</summary>
    ShortBesideSwitch,

    /// <summary>The factor passes one more of 2.2, 4, 10 and 100.</summary>
    GapIsWide,

    /// <summary>The number is unlike its peers.</summary>
    SlipStandsOut,

    /// <summary>It is very unlike them.</summary>
    SlipIsGlaring,

    /// <summary>Its peers are zero, as they often are by design.</summary>
    SlipToZero,

    /// <summary>It has fewer than three peers.</summary>
    SlipHasFewPeers,

    /// <summary>Variables that were held at zero can move.</summary>
    FreesPinned,

    /// <summary>A family is now held at zero.</summary>
    PinsVariables,

    /// <summary>Variables that had no work get some.</summary>
    WakesIdle,

    /// <summary>A family now has no work.</summary>
    IdlesVariables,

    /// <summary>Variables that nothing limited from above get a limit.</summary>
    GivesCeiling,

    /// <summary>A family loses its only limit from above.</summary>
    TakesCeiling,

    /// <summary>Rows that the bounds implied can now bind.</summary>
    WakesRedundant,

    /// <summary>The bounds now imply a family of rows.</summary>
    MakesRedundant,

    /// <summary>The objective has no least value.</summary>
    Unbounded,

    /// <summary>The best plan is all zero.</summary>
    DoesNothing,

    /// <summary>None of the edited rows binds at the optimum.</summary>
    NeverBinds,

    /// <summary>One more family of variables is unused than under the best edit.</summary>
    LeavesUnused,

    /// <summary>One more family of rows never binds than under the best edit.</summary>
    LeavesSlack,

    /// <summary>A far milder factor works too.</summary>
    Overshoots,

    /// <summary>The model stays infeasible.</summary>
    LeavesConflicts,

    /// <summary>No trial has shown the edit to work.</summary>
    Unsettled,
}
