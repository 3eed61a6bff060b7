using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>The part of a model that lies a few rows away from some rows.</summary>
internal static class Neighbourhood
{
    private const int StepLimit = 12;

    /// <summary>It stops growing once it has this many variables.</summary>
    private const int VariableLimit = 5_000;

    /// <summary>A longer row, such as a yearly total, would make everything a neighbour.</summary>
    private const int LengthLimit = 200;

    /// <summary>Fixes every variable outside the neighbourhood at its value in a point.</summary>
    public static MixedSystem Around(MixedSystem mixed, IEnumerable<int> rows, Vec x)
    {
        var system = mixed.System;
        var columns = MatrixLayout.Transposed(system.Matrix);
        var free = new HashSet<int>();
        var frontier = rows.ToList();
        for (var step = 0; step < StepLimit && free.Count < VariableLimit; step++)
        {
            var added = frontier
                .SelectMany(row => system.Matrix.Nonzeros(row))
                .Select(entry => entry.Column)
                .Where(free.Add)
                .ToList();
            frontier =
            [
                .. added
                    .SelectMany(column => columns.Nonzeros(column))
                    .Select(entry => entry.Column)
                    .Distinct()
                    .Where(row => system.Matrix.Row(row).Length <= LengthLimit),
            ];
        }

        return mixed.WithBounds(
            Vec.Build(x.Length, j => free.Contains(j) ? system.Lower[j] : x[j]),
            Vec.Build(x.Length, j => free.Contains(j) ? system.Upper[j] : x[j])
        );
    }
}
