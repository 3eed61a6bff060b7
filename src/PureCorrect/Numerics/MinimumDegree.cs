namespace PureCorrect.Numerics;

/// <summary>
/// A fill-reducing order by approximate minimum degree. An eliminated node becomes an element that stands for the
/// clique of its neighbours, nodes with the same neighbours merge, and dense nodes wait until the end.
/// </summary>
internal sealed class MinimumDegree
{
    private const int None = -1;

    /// <summary>A clique takes its cube over this much work, as <see cref="SparsePattern.Work"/> counts it.</summary>
    private const int CubePerWork = 24;

    // A live node's slice of links holds its elements first, then its neighbours. It never grows.
    private readonly int[] starts;
    private readonly int[] links;
    private readonly int[] lengths;
    private readonly int[] elementCounts;
    private readonly int[]?[] members;

    // A weight counts the nodes merged into a node, and is zero once the node has left the graph.
    private readonly int[] weights;
    private readonly int[] nextMerged;
    private readonly int[] lastMerged;

    // For a node, a bound on its degree; for an element, the weight of its members.
    private readonly int[] degrees;
    private readonly int[] outside;
    private readonly int[] marks;
    private readonly int[] bucketHeads;
    private readonly int[] nextInBucket;
    private readonly int[] previousInBucket;
    private readonly int[] hashHeads;
    private readonly int[] hashes;
    private readonly List<int> order;
    private readonly List<int> clique = [];
    private int stamp;
    private int leastDegree;

    private MinimumDegree(int[] starts, int[] neighbours)
    {
        var size = starts.Length - 1;
        int[] Filled(int value)
        {
            var array = new int[size + 1];
            Array.Fill(array, value);
            return array;
        }

        this.starts = starts;
        links = neighbours;
        members = new int[size][];
        order = new(size);
        lengths = Filled(0);
        elementCounts = Filled(0);
        weights = Filled(1);
        degrees = Filled(0);
        outside = Filled(0);
        marks = Filled(0);
        hashes = Filled(0);
        nextMerged = Filled(None);
        lastMerged = Filled(0);
        bucketHeads = Filled(None);
        nextInBucket = Filled(None);
        previousInBucket = Filled(None);
        hashHeads = Filled(None);
    }

    /// <summary>
    /// Orders a symmetric graph without loops, given as adjacency lists, which it overwrites. Gives null once one
    /// clique alone would take more than some work to factor.
    /// </summary>
    public static int[]? Order(int[] starts, int[] neighbours, double workLimit) =>
        new MinimumDegree(starts, neighbours).Run(largestClique: Math.Cbrt(CubePerWork * workLimit));

    private int[]? Run(double largestClique)
    {
        var size = members.Length;
        var denseFrom = Math.Max(40, 10 * Math.Sqrt(size));
        var dense = Vectors.Indexes(size, node => starts[node + 1] - starts[node] > denseFrom);
        foreach (var node in dense)
        {
            weights[node] = 0;
        }

        for (var node = size - 1; node >= 0; node--)
        {
            (lengths[node], lastMerged[node]) = (starts[node + 1] - starts[node], node);
            foreach (var neighbour in Links(node))
            {
                degrees[node] += weights[neighbour];
            }

            if (weights[node] > 0)
            {
                Enqueue(node);
            }
        }

        var cancellation = Processor.Current.Cancellation;
        while (order.Count < size - dense.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            while (bucketHeads[leastDegree] == None)
            {
                leastDegree++;
            }

            var pivot = bucketHeads[leastDegree];
            Eliminate(pivot);
            if (degrees[pivot] > largestClique)
            {
                return null;
            }
        }

        order.AddRange(dense);
        return order.ToArray();
    }

    private Span<int> Links(int node) => links.AsSpan(starts[node], lengths[node]);

    private void Eliminate(int pivot)
    {
        Dequeue(pivot);
        Emit(pivot);
        GatherClique(pivot);
        MeasureElements();
        foreach (var node in clique)
        {
            Prune(node, pivot);
        }

        MergeTwins();
        clique.RemoveAll(node => weights[node] == 0);
        var cliqueWeight = 0;
        foreach (var node in clique)
        {
            cliqueWeight += weights[node];
        }

        (members[pivot], degrees[pivot]) = (clique.ToArray(), cliqueWeight);
        foreach (var node in clique)
        {
            degrees[node] = Math.Min(degrees[node] + cliqueWeight, members.Length - order.Count) - weights[node];
            Enqueue(node);
        }
    }

    private void GatherClique(int pivot)
    {
        clique.Clear();
        stamp++;
        foreach (var element in Links(pivot)[..elementCounts[pivot]])
        {
            Gather(members[element]);
            members[element] = null;
        }

        Gather(Links(pivot)[elementCounts[pivot]..]);
    }

    private void Gather(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            if (weights[node] == 0 || marks[node] == stamp)
            {
                continue;
            }

            marks[node] = stamp;
            clique.Add(node);
            Dequeue(node);
        }
    }

    /// <summary>Finds how much of each adjacent element lies outside the clique.</summary>
    private void MeasureElements()
    {
        foreach (var node in clique)
        {
            foreach (var element in Links(node)[..elementCounts[node]])
            {
                outside[element] = (marks[element] == stamp ? outside[element] : degrees[element]) - weights[node];
                marks[element] = stamp;
            }
        }
    }

    /// <summary>
    /// Drops the links that the new element covers, and leaves in the degree what the node reaches outside the clique.
    /// </summary>
    private void Prune(int node, int pivot)
    {
        var slice = Links(node);
        var (kept, degree, hash) = (0, 0L, 0u);
        foreach (var element in slice[..elementCounts[node]])
        {
            if (members[element] is null || outside[element] == 0)
            {
                members[element] = null;
            }
            else
            {
                slice[kept++] = element;
                degree += outside[element];
                hash += (uint)element;
            }
        }

        var elements = kept;
        foreach (var neighbour in slice[elementCounts[node]..])
        {
            if (weights[neighbour] > 0 && marks[neighbour] != stamp)
            {
                slice[kept++] = neighbour;
                degree += weights[neighbour];
                hash += (uint)neighbour;
            }
        }

        // The pivot or one of its elements has just gone from the slice, so there is room.
        slice[kept] = slice[elements];
        slice[elements] = pivot;
        lengths[node] = kept + 1;
        elementCounts[node] = elements + 1;
        degrees[node] = (int)Math.Min(degree, degrees[node]);
        if (kept == 0)
        {
            Emit(node);
            return;
        }

        hashes[node] = (int)(hash % (uint)members.Length);
        (nextInBucket[node], hashHeads[hashes[node]]) = (hashHeads[hashes[node]], node);
    }

    private void MergeTwins()
    {
        foreach (var member in clique)
        {
            for (
                var node = hashHeads[hashes[member]];
                node != None && nextInBucket[node] != None;
                node = nextInBucket[node]
            )
            {
                if (weights[node] == 0)
                {
                    continue;
                }

                stamp++;
                foreach (var link in Links(node))
                {
                    marks[link] = stamp;
                }

                for (var twin = nextInBucket[node]; twin != None; twin = nextInBucket[twin])
                {
                    if (weights[twin] == 0 || lengths[twin] != lengths[node] || !AllMarked(Links(twin)))
                    {
                        continue;
                    }

                    (weights[node], weights[twin]) = (weights[node] + weights[twin], 0);
                    nextMerged[lastMerged[node]] = twin;
                    lastMerged[node] = lastMerged[twin];
                }
            }

            hashHeads[hashes[member]] = None;
        }
    }

    private bool AllMarked(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            if (marks[node] != stamp)
            {
                return false;
            }
        }

        return true;
    }

    private void Emit(int node)
    {
        weights[node] = 0;
        for (; node != None; node = nextMerged[node])
        {
            order.Add(node);
        }
    }

    private void Enqueue(int node)
    {
        var head = bucketHeads[degrees[node]];
        (nextInBucket[node], previousInBucket[node], bucketHeads[degrees[node]]) = (head, None, node);
        if (head != None)
        {
            previousInBucket[head] = node;
        }

        leastDegree = Math.Min(leastDegree, degrees[node]);
    }

    private void Dequeue(int node)
    {
        var (previous, next) = (previousInBucket[node], nextInBucket[node]);
        if (next != None)
        {
            previousInBucket[next] = previous;
        }

        if (previous != None)
        {
            nextInBucket[previous] = next;
        }
        else
        {
            bucketHeads[degrees[node]] = next;
        }
    }
}
