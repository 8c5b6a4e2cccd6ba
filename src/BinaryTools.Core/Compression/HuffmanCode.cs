namespace BinaryTools.Compression;

/// <summary>Prefix codes in which every symbol has a code.</summary>
internal static class HuffmanCode
{
    /// <param name="counts">How often each of at least two symbols occurs.</param>
    public static int[] Lengths(int[] counts, int longest)
    {
        int[] weights = Array.ConvertAll(counts, count => Math.Max(1, count));
        int[] lengths = Depths(weights);
        while (lengths.Max() > longest)
        {
            // More even weights give a flatter tree.
            weights = Array.ConvertAll(weights, weight => 1 + (weight / 2));
            lengths = Depths(weights);
        }

        return lengths;
    }

    /// <summary>Codes count up, the shortest first, and those of one length in the order of their symbols.</summary>
    public static int[] Codes(int[] lengths)
    {
        int[] codes = new int[lengths.Length];
        (int next, int length) = (0, 0);
        foreach (int symbol in Enumerable.Range(0, lengths.Length).OrderBy(symbol => lengths[symbol]))
        {
            next <<= lengths[symbol] - length;
            length = lengths[symbol];
            codes[symbol] = next;
            next++;
        }

        return codes;
    }

    // Joined nodes come out in order of weight, so they and the sorted leaves are two queues.
    private static int[] Depths(int[] weights)
    {
        int leaves = weights.Length;
        int[] symbols = [.. Enumerable.Range(0, leaves).OrderBy(symbol => weights[symbol])];
        int[] nodes = [.. symbols.Select(symbol => weights[symbol]), .. new int[leaves - 1]];
        int[] parents = new int[nodes.Length];
        (int nextLeaf, int nextJoined) = (0, leaves);
        for (int parent = leaves; parent < nodes.Length; parent++)
        {
            for (int child = 0; child < 2; child++)
            {
                bool takesLeaf = nextLeaf < leaves && (nextJoined == parent || nodes[nextLeaf] <= nodes[nextJoined]);
                int lightest = takesLeaf ? nextLeaf : nextJoined;
                nextLeaf += takesLeaf ? 1 : 0;
                nextJoined += takesLeaf ? 0 : 1;
                parents[lightest] = parent;
                nodes[parent] += nodes[lightest];
            }
        }

        int[] depths = new int[nodes.Length];
        for (int node = nodes.Length - 2; node >= 0; node--)
        {
            depths[node] = depths[parents[node]] + 1;
        }

        Array.Sort(symbols, depths, 0, leaves);
        return depths.AsSpan(0, leaves).ToArray();
    }
}
