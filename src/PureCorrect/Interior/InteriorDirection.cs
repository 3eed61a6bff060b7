using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// A direction for an <see cref="InteriorState"/>. Reach is the length at which it would leave the interior.
/// </summary>
internal sealed record InteriorDirection(BoxStep Box, Vec U, BallPoint? Ball, double Reach);
