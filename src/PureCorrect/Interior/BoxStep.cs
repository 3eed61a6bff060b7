using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// A direction for a <see cref="BoxPoint"/>. Reach is the length at which a gap or a multiplier would hit zero.
/// </summary>
internal sealed record BoxStep(Vec Values, Vec LowerDuals, Vec UpperDuals, double Reach);
