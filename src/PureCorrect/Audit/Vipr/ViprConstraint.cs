namespace PureCorrect.Audit;

/// <summary>Terms.x is at least Side if Sense is 1, at most Side if it is -1, and equal to it if it is 0.</summary>
internal sealed record ViprConstraint(FractionVector Terms, int Sense, Rational Side)
{
    /// <summary>Gets a value indicating whether it has no terms and is false.</summary>
    public bool IsAbsurd => Terms.Count == 0 && IsFalseAtZero(Sense, Side);

    public static bool IsFalseAtZero(int sense, Rational side) => sense == 0 ? !side.IsZero : sense * side.Sign > 0;

    /// <summary>Tells whether a relation to one side implies a relation of the same terms to another.</summary>
    public static bool Implies(int sense, Rational side, ViprConstraint other) =>
        other.Sense == 0
            ? sense == 0 && side == other.Side
            : (sense == 0 || sense == other.Sense) && other.Sense * side.CompareTo(other.Side) >= 0;

    public bool Dominates(ViprConstraint other) => IsAbsurd || (Implies(Sense, Side, other) && Terms == other.Terms);
}
