using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace PureCorrect.Model;

/// <summary>Ties a certificate to a system's numbers, whatever their storage or file format.</summary>
internal sealed class Fingerprint : IDisposable
{
    /// <summary>A full row longer than this is hashed where it lies, without a copy.</summary>
    private const int InPlaceAboveLength = 64;

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly byte[] buffer = new byte[1 << 14];
    private int used;

    public static string Of(LinearSystem system)
    {
        using var digest = new Fingerprint();
        digest.Add(system.RowCount, system.ColumnCount);
        for (var i = 0; i < system.RowCount; i++)
        {
            digest.Add(system.RowLower[i], system.RowUpper[i]);
            digest.Add(system.Matrix.Row(i), system.ColumnCount);
        }

        for (var j = 0; j < system.ColumnCount; j++)
        {
            digest.Add(system.Lower[j], system.Upper[j]);
        }

        digest.Flush();
        return Convert.ToHexStringLower(digest.hash.GetHashAndReset());
    }

    public void Dispose() => hash.Dispose();

    private void Add(MatrixRow row, int columnCount)
    {
        var bits = MemoryMarshal.Cast<double, long>(row.Values);
        var nonzeros = row.Length - bits.Count(0) - bits.Count(BitConverter.DoubleToInt64Bits(-0.0));
        Add(nonzeros);
        if (nonzeros == columnCount && columnCount > InPlaceAboveLength && BitConverter.IsLittleEndian)
        {
            Flush();
            hash.AppendData(MemoryMarshal.AsBytes(row.Values));
            return;
        }

        for (var k = 0; k < row.Length; k++)
        {
            if (nonzeros == columnCount)
            {
                Add(row.Values[k]);
            }
            else if (row.Values[k] != 0)
            {
                Add(row.Columns[k], row.Values[k]);
            }
        }
    }

    private void Add(params ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (used == buffer.Length)
            {
                Flush();
            }

            BinaryPrimitives.WriteDoubleLittleEndian(buffer.AsSpan(used), value == 0 ? 0 : value);
            used += sizeof(double);
        }
    }

    private void Flush()
    {
        hash.AppendData(buffer, 0, used);
        used = 0;
    }
}
