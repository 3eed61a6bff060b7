namespace PureCorrect.Propagation;

/// <summary>One side of a row, as Sign * activity &lt;= Sign * side: 1 for the upper side, -1 for the lower.</summary>
internal readonly record struct RowSide(int Row, int Sign);
