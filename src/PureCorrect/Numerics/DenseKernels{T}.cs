using System.Runtime.CompilerServices;

namespace PureCorrect.Numerics;

/// <inheritdoc/>
internal sealed unsafe class DenseKernels<T> : DenseKernels
    where T : struct, ISimd<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Dot(double* a, double* b, int length)
    {
        T even = default,
            odd = default;
        var k = 0;
        for (; k + 2 * T.Count <= length; k += 2 * T.Count)
        {
            even = T.MultiplyAdd(T.Load(a + k), T.Load(b + k), even);
            odd = T.MultiplyAdd(T.Load(a + k + T.Count), T.Load(b + k + T.Count), odd);
        }

        var sum = even.Sum() + odd.Sum();
        for (; k < length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddScaled(double* target, double factor, double* source, int length)
    {
        var (scale, k) = (T.Broadcast(factor), 0);
        for (; k + T.Count <= length; k += T.Count)
        {
            T.MultiplyAdd(scale, T.Load(source + k), T.Load(target + k)).Store(target + k);
        }

        for (; k < length; k++)
        {
            target[k] += factor * source[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Multiply(double* rows, int count, int length, double* x, double* products)
    {
        var i = 0;
        for (; i + 4 <= count; i += 4)
        {
            double* a = rows + (long)i * length,
                b = a + length,
                c = b + length,
                d = c + length;
            T va = default,
                vb = default,
                vc = default,
                vd = default;
            var k = 0;
            for (; k + T.Count <= length; k += T.Count)
            {
                var part = T.Load(x + k);
                va = T.MultiplyAdd(T.Load(a + k), part, va);
                vb = T.MultiplyAdd(T.Load(b + k), part, vb);
                vc = T.MultiplyAdd(T.Load(c + k), part, vc);
                vd = T.MultiplyAdd(T.Load(d + k), part, vd);
            }

            var (sa, sb, sc, sd) = k == 0 ? default : (va.Sum(), vb.Sum(), vc.Sum(), vd.Sum());
            for (; k < length; k++)
            {
                (sa, sb, sc, sd) = (sa + a[k] * x[k], sb + b[k] * x[k], sc + c[k] * x[k], sd + d[k] * x[k]);
            }

            (products[i], products[i + 1], products[i + 2], products[i + 3]) = (sa, sb, sc, sd);
        }

        for (; i < count; i++)
        {
            products[i] = Dot(rows + (long)i * length, x, length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddRows(double* rows, int count, int length, double* factors, double* target)
    {
        var picked = stackalloc int[4];
        var pending = 0;
        for (var i = 0; i < count; i++)
        {
            picked[pending] = i;
            pending += factors[i] != 0 ? 1 : 0;
            if (pending < 4)
            {
                continue;
            }

            pending = 0;
            double* a = rows + (long)picked[0] * length,
                b = rows + (long)picked[1] * length,
                c = rows + (long)picked[2] * length,
                d = rows + (long)i * length;
            double fa = factors[picked[0]],
                fb = factors[picked[1]],
                fc = factors[picked[2]],
                fd = factors[i];
            var k = 0;
            for (; k + T.Count <= length; k += T.Count)
            {
                var sum = T.MultiplyAdd(
                    T.Broadcast(fb),
                    T.Load(b + k),
                    T.MultiplyAdd(T.Broadcast(fa), T.Load(a + k), T.Load(target + k))
                );
                T.MultiplyAdd(T.Broadcast(fd), T.Load(d + k), T.MultiplyAdd(T.Broadcast(fc), T.Load(c + k), sum))
                    .Store(target + k);
            }

            for (; k < length; k++)
            {
                target[k] += fa * a[k] + fb * b[k] + (fc * c[k] + fd * d[k]);
            }
        }

        for (var k = 0; k < pending; k++)
        {
            AddScaled(target, factors[picked[k]], rows + (long)picked[k] * length, length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Pack(double* row, int length, double factor, double* panels, int panelStride)
    {
        var scale = T.Broadcast(factor);
        for (var start = 0; start < length; start += PanelWidth, panels += panelStride)
        {
            var (width, k) = (Math.Min(PanelWidth, length - start), 0);
            for (; k + T.Count <= width; k += T.Count)
            {
                T.MultiplyAdd(scale, T.Load(row + start + k), default).Store(panels + k);
            }

            for (; k < width; k++)
            {
                panels[k] = factor * row[start + k];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddPanelProduct(
        double* left,
        double* right,
        int depth,
        double sign,
        double* target,
        int stride,
        (int Rows, int Columns) size
    )
    {
        for (var i = 0; i < size.Rows; i += TileRows)
        {
            // On a diagonal block, tiles wholly below the diagonal are not needed.
            for (var j = left == right ? i - i % (3 * T.Count) : 0; j < size.Columns; j += 3 * T.Count)
            {
                AddTile(left + i, right + j, depth, T.Broadcast(sign), target + (long)i * stride + j, stride);
            }
        }
    }

    /// <summary>
    /// Keeps a tile of four rows by three vectors in registers: twelve independent chains hide the latency of a
    /// multiply-add.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile(double* left, double* right, int depth, T sign, double* target, int stride)
    {
        T a0 = default,
            a1 = default,
            a2 = default,
            b0 = default,
            b1 = default,
            b2 = default;
        T c0 = default,
            c1 = default,
            c2 = default,
            d0 = default,
            d1 = default,
            d2 = default;
        for (var end = left + depth * PanelWidth; left < end; left += PanelWidth, right += PanelWidth)
        {
            T r0 = T.Load(right),
                r1 = T.Load(right + T.Count),
                r2 = T.Load(right + 2 * T.Count),
                factor = T.Broadcast(left[0]);
            a0 = T.MultiplyAdd(factor, r0, a0);
            a1 = T.MultiplyAdd(factor, r1, a1);
            a2 = T.MultiplyAdd(factor, r2, a2);
            factor = T.Broadcast(left[1]);
            b0 = T.MultiplyAdd(factor, r0, b0);
            b1 = T.MultiplyAdd(factor, r1, b1);
            b2 = T.MultiplyAdd(factor, r2, b2);
            factor = T.Broadcast(left[2]);
            c0 = T.MultiplyAdd(factor, r0, c0);
            c1 = T.MultiplyAdd(factor, r1, c1);
            c2 = T.MultiplyAdd(factor, r2, c2);
            factor = T.Broadcast(left[3]);
            d0 = T.MultiplyAdd(factor, r0, d0);
            d1 = T.MultiplyAdd(factor, r1, d1);
            d2 = T.MultiplyAdd(factor, r2, d2);
        }

        AddTileRow(target, sign, a0, a1, a2);
        AddTileRow(target + stride, sign, b0, b1, b2);
        AddTileRow(target + 2 * stride, sign, c0, c1, c2);
        AddTileRow(target + 3 * stride, sign, d0, d1, d2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTileRow(double* target, T sign, T first, T second, T third)
    {
        T.MultiplyAdd(sign, first, T.Load(target)).Store(target);
        T.MultiplyAdd(sign, second, T.Load(target + T.Count)).Store(target + T.Count);
        T.MultiplyAdd(sign, third, T.Load(target + 2 * T.Count)).Store(target + 2 * T.Count);
    }
}
