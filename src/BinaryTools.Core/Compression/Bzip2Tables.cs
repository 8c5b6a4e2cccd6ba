using System.Runtime.CompilerServices;

namespace BinaryTools.Compression;

/// <summary>
/// The prefix codes of one block of Bzip2, and which of them each group of its symbols is written in.
/// </summary>
internal sealed class Bzip2Tables
{
    private const int GroupSize = 50;
    private const int LongestCode = 17;
    private const int Rounds = 4;

    private readonly ArraySegment<ushort> _symbols;
    private readonly int _alphabet;
    private readonly byte[] _choices;
    private readonly int[][] _lengths;

    public Bzip2Tables(ArraySegment<ushort> symbols, int alphabet)
    {
        _symbols = symbols;
        _alphabet = alphabet;
        _choices = new byte[(symbols.Count + GroupSize - 1) / GroupSize];
        _lengths = FirstGuess(TablesFor(symbols.Count));
        for (int round = 0; round < Rounds; round++)
        {
            _lengths = Array.ConvertAll(Choose(), counts => HuffmanCode.Lengths(counts, LongestCode));
        }
    }

    /// <summary>Writes the tables, and then the symbols.</summary>
    [MethodImpl(Hot.Loop)]
    public void WriteTo(BitSink output)
    {
        output.Write(_lengths.Length, 3);
        WriteChoices(output);
        Array.ForEach(_lengths, lengths => WriteLengths(lengths, output));
        int[][] codes = Array.ConvertAll(_lengths, HuffmanCode.Codes);
        for (int group = 0; group < _choices.Length; group++)
        {
            int table = _choices[group];
            foreach (ushort symbol in Group(group))
            {
                output.Write(codes[table][symbol], _lengths[table][symbol]);
            }
        }
    }

    // The format allows two to six. Each costs about as much as it saves on some hundred symbols.
    private static int TablesFor(int symbols) => Math.Min(6, 2 + (symbols / 500));

    // Each length is given as steps from the one before: 10 for up, 11 for down, and 0 for there.
    private static void WriteLengths(int[] lengths, BitSink output)
    {
        int current = lengths[0];
        output.Write(current, 5);
        foreach (int length in lengths)
        {
            while (current != length)
            {
                output.Write(current < length ? 0b10 : 0b11, 2);
                current += Math.Sign(length - current);
            }

            output.Write(false);
        }
    }

    private ReadOnlySpan<ushort> Group(int group) =>
        _symbols.AsSpan(group * GroupSize, Math.Min(GroupSize, _symbols.Count - (group * GroupSize)));

    // Each table starts out favouring one stretch of the alphabet, with an even share of the symbols that are left.
    private int[][] FirstGuess(int tables)
    {
        int[] counts = new int[_alphabet];
        foreach (ushort symbol in _symbols.AsSpan())
        {
            counts[symbol]++;
        }

        int[][] costs = new int[tables][];
        (int next, int left) = (0, _symbols.Count);
        for (int table = 0; table < tables; table++)
        {
            costs[table] = [.. Enumerable.Repeat(1, _alphabet)];
            int leftAfter = left - (left / (tables - table));
            while (left > leftAfter)
            {
                costs[table][next] = 0;
                left -= counts[next];
                next++;
            }
        }

        return costs;
    }

    // Gives each group the table that is shortest for it. Returns how often each table then gets each symbol.
    [MethodImpl(Hot.Loop)]
    private int[][] Choose()
    {
        // A group costs under 1,024 bits in any table, so one sum holds the costs in all six.
        const int CostBits = 10;
        long[] costs = new long[_alphabet];
        for (int symbol = 0; symbol < _alphabet; symbol++)
        {
            for (int table = 0; table < _lengths.Length; table++)
            {
                costs[symbol] |= (long)_lengths[table][symbol] << (CostBits * table);
            }
        }

        int[][] counts = Array.ConvertAll(_lengths, _ => new int[_alphabet]);
        for (int group = 0; group < _choices.Length; group++)
        {
            long sums = 0;
            foreach (ushort symbol in Group(group))
            {
                sums += costs[symbol];
            }

            _choices[group] = Cheapest(sums, CostBits);
            int[] chosen = counts[_choices[group]];
            foreach (ushort symbol in Group(group))
            {
                chosen[symbol]++;
            }
        }

        return counts;
    }

    private byte Cheapest(long sums, int costBits)
    {
        (byte best, long least) = (0, long.MaxValue);
        for (byte table = 0; table < _lengths.Length; table++)
        {
            long cost = (sums >> (costBits * table)) & ((1 << costBits) - 1);
            if (cost < least)
            {
                (best, least) = (table, cost);
            }
        }

        return best;
    }

    // Each is its rank among the latest choices, in unary.
    private void WriteChoices(BitSink output)
    {
        output.Write(_choices.Length, 15);
        byte[] latest = [0, 1, 2, 3, 4, 5];
        foreach (byte table in _choices)
        {
            int rank = Bzip2Block.MoveToFront(latest, table);
            output.Write((1 << (rank + 1)) - 2, rank + 1);
        }
    }
}
