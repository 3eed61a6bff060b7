using PureCorrect.Model;

namespace PureCorrect.Formats;

/// <summary>A model's own objective. A repair ignores it and a writer keeps it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Maximize">Whether it is to be maximised.</param>
/// <param name="Coefficients">One number for each variable.</param>
/// <param name="Constant">Its constant term.</param>
public sealed record LinearObjective(string Name, bool Maximize, ValueList<double> Coefficients, double Constant);
