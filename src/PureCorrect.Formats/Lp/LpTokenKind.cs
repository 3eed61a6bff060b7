namespace PureCorrect.Formats.Lp;

internal enum LpTokenKind
{
    End,
    Name,
    Number,
    Sign,
    Comparison,
    Colon,
    Times,
    Semicolon,
    DoubleColon,
    Arrow,
    Power,
    OpenBracket,
    CloseBracket,
}
