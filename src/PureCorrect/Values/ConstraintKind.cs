namespace PureCorrect.Model;

internal enum ConstraintKind
{
    Row,
    LowerBound,
    UpperBound,
}
