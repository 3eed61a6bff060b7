using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Search;

/// <summary>
/// The rows of a sparse relaxation, on w = (x, z) with a z for each group's sum of squares. After the model's own come,
/// for each group, z - chord(x) &lt;= 0 and sum x^2 - z &lt;= 0, and last the ball, sum z &lt;= gamma.
/// </summary>
internal sealed class LiftedRows
{
    private readonly SearchSpace space;

    /// <summary>Holds a number in every place that an iterate can fill.</summary>
    private readonly ConstraintMatrix template;

    public LiftedRows(SearchSpace space)
    {
        this.space = space;
        var entries = MatrixLayout.Compress(Ball + 1, Size + space.GroupCount, [.. Entries()]);
        template = space.IsSparse ? entries : MatrixLayout.Dense(entries);
        Pattern = new(() => SparsePattern.Of(template));
    }

    public Lazy<SparsePattern> Pattern { get; }

    public int FirstChord => space.Model.Rows.Count;

    public int FirstSquare => FirstChord + space.GroupCount;

    public int Ball => FirstSquare + space.GroupCount;

    private int Size => space.Model.Size;

    /// <summary>
    /// Gives the slopes of the rows. A model's row has -u_i s_ig for z_g: its denominator's growth bends it.
    /// </summary>
    public ConstraintMatrix Jacobian(Region region, Vec x, Vec u) =>
        template.Map(
            (i, j, value) =>
                (j < Size, i) switch
                {
                    _ when value == 0 => 0,
                    (false, _) => i < FirstChord ? u[i] * value : value,
                    _ when i < FirstChord => value,
                    _ when i < FirstSquare => -(region.Lower[j] + region.Upper[j]),
                    _ => 2 * x[j],
                }
        );

    public Vec Values(Region region, Vec x, Vec z)
    {
        var squares = space.ByGroup(j => x[j] * x[j]);
        var aboveChords = z.Minus(squares).Minus(space.ChordErrors(region, x));
        return Vec.Join(space.Model.Rows.Matrix.Times(x), aboveChords, squares.Minus(z), [z.Sum()]);
    }

    private IEnumerable<(int Row, int Column, double Value)> Entries()
    {
        var flexibilities = space.Model.Flexibility is Flexibility.RankOne rankOne
            ? rankOne.RowScales.Select((scale, i) => (Row: i, Column: 0, Value: scale))
            : ((Flexibility.Entrywise)space.Model.Flexibility).Entries.Entries();
        var ofColumns = space
            .Groups.Index()
            .SelectMany(column =>
                new[] { (FirstChord + column.Item, column.Index, 1.0), (FirstSquare + column.Item, column.Index, 1.0) }
            );
        var ofGroups = Enumerable
            .Range(0, space.GroupCount)
            .SelectMany(g =>
                new[] { (FirstChord + g, Size + g, 1.0), (FirstSquare + g, Size + g, -1.0), (Ball, Size + g, 1.0) }
            );
        return
        [
            .. space.Model.Rows.Matrix.Entries(),
            .. flexibilities.Select(entry => (entry.Row, Size + entry.Column, -entry.Value)),
            .. ofColumns,
            .. ofGroups,
        ];
    }
}
