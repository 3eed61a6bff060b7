namespace PureCorrect.Formats.Lp;

internal enum LpSection
{
    None,
    Minimize,
    Maximize,
    Constraints,
    Bounds,
    Integers,
    Binaries,
    SemiContinuous,
    Sos,
    Unsupported,
    End,
}
